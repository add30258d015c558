#include "orbpack/space.h"

#include <fmt/core.h>

#include <algorithm>

#include "orbpack/combined.h"
#include "orbpack/errors.h"
#include "orbpack/merged.h"
#include "orbpack/open_bodies.h"
#include "orbpack/shapes.h"
#include "orbpack/vessel.h"
#include "space/booleans.h"
#include "space/interior.h"

namespace orbpack {
namespace space {
namespace {

/// How far a cut body may differ from what it was cut from, as a share of the diagonal.
constexpr double cut_tolerance = 1e-5;
/// Guards that take less of the volume are the wall itself, and stand nowhere in it.
constexpr double negligible_loss = 1e-4;

Oracle box_oracle(const Bounds& box) {
  return make_box(box.sizes(), {Pose(Eigen::Translation3d(box.center()))});
}

/// The part of a piece below the top of a box that holds the rest. None if it cannot be made.
Pieces cut_off(const Piece& piece, const Bounds& box) {
  std::vector<Body> bodies;
  if (const auto* solid = std::get_if<TopoDS_Shape>(&piece.body.geometry)) {
    bodies = as_bodies(intersect(*solid, box));
  } else if (const auto& mesh = std::get<Mesh>(piece.body.geometry); mesh.barriers.empty()) {
    if (auto below = mesh_below(mesh, box.max().z())) bodies.push_back({"", std::move(*below)});
  }
  Pieces pieces = derived_pieces(bodies);
  const Oracle expected = common(piece.oracle, box_oracle(box));
  if (pieces.empty() || !agree(*united(oracles_of(pieces)), *expected, cut_tolerance)) return {};
  return pieces;
}

/// A container as the steps of a Shaping leave it.
class Recipe {
 public:
  Recipe(const std::vector<Body>& bodies, const Shaping& shaping) {
    if (shaping.inside) {
      take_inside(bodies);
    } else {
      take_all(bodies);
    }
    if (shaping.level) cut_at(*shaping.level);
    keep_clear_of(shaping.obstacles);
    name_ = bodies.size() == 1 ? bodies.front().name : "";
    oracle_ = combine();
    if (!(oracle_->volume() > 0)) throw InputError("the obstacles leave nothing of the container");
  }

  const Oracle& oracle() const { return oracle_; }
  const std::vector<std::string>& notices() const { return interior_.notices; }

  const Body& body() {
    if (!body_) body_ = make_body();
    return *body_;
  }

  std::vector<WallBody> walls() const {
    std::vector<WallBody> walls;
    if (!interior_.sketched) {
      for (const Piece& piece : interior_.pieces) walls.push_back({piece.body, true});
    }
    if (level_box_) walls.push_back({{"", make_solid(*level_box_)}, true});
    for (const Piece& guard : interior_.guards) walls.push_back({guard.body, false});
    for (const Piece& obstacle : obstacles_) walls.push_back({obstacle.body, false});
    return walls;
  }

 private:
  Bounds bounds() const {
    Bounds box;
    for (const Piece& piece : interior_.pieces) box.extend(piece.oracle->bounds());
    return box;
  }

  void take_inside(const std::vector<Body>& bodies) {
    auto interior = interior_of(bodies);
    if (!interior) {
      throw InputError(std::ranges::all_of(bodies, [](const Body& it) { return is_closed(it); })
                           ? "--inside finds no hollow in the shape; without it, the solid itself "
                             "is filled"
                           : "--inside finds no hollow in the shape: no lids close the open shell");
    }
    interior_ = std::move(*interior);
  }

  void take_all(const std::vector<Body>& bodies) {
    std::size_t open = 0;
    for (const Body& body : bodies) {
      if (is_closed(body)) {
        interior_.pieces.emplace_back(body);
      } else if (++open == bodies.size()) {
        interior_.pieces.emplace_back(body);  // It mends it, or says why not.
        return;
      }
    }
    if (open > 0) {
      interior_.notices.push_back(
          fmt::format("{} of the {} solids are left out, being not closed", open, bodies.size()));
    }
  }

  void cut_at(double level) {
    const Bounds whole = bounds();
    const double rounding = 1e-9 * whole.sizes().norm();
    const std::string range =
        fmt::format("it reaches from z = {:.7g} to {:.7g} mm", whole.min().z(), whole.max().z());
    if (!(level > whole.min().z() + rounding)) {
      throw InputError(
          fmt::format("nothing of the container is below the level {:.7g} mm: {}", level, range));
    }
    if (level >= whole.max().z() - rounding) {
      if (level > whole.max().z() + rounding) {
        interior_.notices.push_back("--level is above the container, and cuts nothing off: " +
                                    range);
      }
      return;
    }

    Bounds box(whole.min() - whole.sizes(), whole.max() + whole.sizes());
    box.max().z() = level;
    Pieces kept;
    for (Piece& piece : interior_.pieces) {
      const Bounds its = piece.oracle->bounds();
      if (its.min().z() >= level - rounding) continue;
      const bool reaches_over = its.max().z() > level;
      Pieces below = reaches_over ? cut_off(piece, box) : Pieces();
      uncut_ = uncut_ || (reaches_over && below.empty());
      if (below.empty()) kept.push_back(std::move(piece));
      std::ranges::move(below, std::back_inserter(kept));
    }
    interior_.pieces = std::move(kept);
    if (uncut_ || interior_.sketched) level_box_ = box_oracle(box);
  }

  void keep_clear_of(const std::vector<Body>& obstacles) {
    const Bounds whole = bounds();
    const auto is_near = [&](const Piece& it) { return it.oracle->bounds().intersects(whole); };
    obstacles_ = obstacle_pieces(obstacles);
    if (!obstacles_.empty() && std::ranges::none_of(obstacles_, is_near)) {
      interior_.notices.emplace_back(
          "no obstacle reaches into the container; check their places and their unit");
    }
  }

  Oracle combine() {
    Oracle oracle = united(oracles_of(interior_.pieces));
    if (!interior_.guards.empty()) {
      const double before = oracle->volume();
      oracle = (interior_.sketched ? fenced : without)(oracle, oracles_of(interior_.guards));
      crowded_ = oracle->volume() < (1 - (interior_.sketched ? 1e-2 : negligible_loss)) * before;
    }
    if (level_box_) oracle = common(oracle, level_box_);
    return obstacles_.empty() ? oracle : without(oracle, oracles_of(obstacles_));
  }

  Body make_body() const {
    const std::vector<Body> bodies = bodies_of(interior_.pieces);
    Body body = merged(bodies);
    body.name = name_;
    if (interior_.sketched || interior_.traced)
      body.notices.emplace_back("it is triangles that approximate the vessel");
    if (uncut_) body.notices.emplace_back("it could not be cut off at the level");
    if (crowded_) body.notices.emplace_back("what stands in the vessel is not cut out of it");
    if (obstacles_.empty()) return body;

    const std::vector<Body> obstacles = bodies_of(obstacles_);
    const Shapes solids = shapes_of(bodies);
    const Shapes tools = shapes_of(obstacles);
    const bool closed =
        std::ranges::all_of(obstacles, [](const Body& it) { return is_closed(it); });
    const Shapes rest = solids.empty() || tools.empty() || !closed ? Shapes() : cut(solids, tools);
    const Pieces pieces = derived_pieces(as_bodies(rest));
    if (!pieces.empty() && agree(*united(oracles_of(pieces)), *oracle_, cut_tolerance)) {
      body.geometry = together(rest);
    } else {
      body.notices.emplace_back("the obstacles are not cut out of it, which takes CAD solids");
    }
    return body;
  }

  Interior interior_;
  Pieces obstacles_;
  Oracle level_box_;      ///< Set if the pieces do not end at the level by themselves.
  bool uncut_ = false;    ///< Whether a piece reaches over the level.
  bool crowded_ = false;  ///< Whether guards stand in the pieces.
  std::string name_;
  Oracle oracle_;
  std::optional<Body> body_;
};

}  // namespace
}  // namespace space

Space make_space(const std::vector<Body>& bodies, const Shaping& shaping) {
  if (bodies.empty()) throw InputError("a container needs a body");
  const auto recipe = std::make_shared<space::Recipe>(bodies, shaping);
  return {recipe->oracle(), [recipe] { return recipe->body(); },
          [recipe] { return recipe->walls(); }, recipe->notices()};
}

}  // namespace orbpack
