#include "solid/face.h"

#include "occt/topology.h"
#include "solid/spans.h"

namespace orbpack {
namespace {

/// Halvings of one span, in both directions together. Only a singular point needs as many.
constexpr int deepest_face_halving = 24;
/// Near a singular point, a patch this many times the copy's accuracy is taken as it is.
constexpr double smallest_patch = 100;
/// A face that needs more is noise, not design.
constexpr std::size_t most_patches = 500'000;

/// The rectangle, wider by what a length on the surface comes to in its parameters.
Rectangle widened(const Rectangle& rectangle, const Patch& patch, const PatchJet& jet, double by) {
  const Vec2 local = (by / Eigen::Array2d(jet.s.norm(), jet.t.norm())).min(1);
  const Vec2 margin = patch.cell().sizes().cwiseProduct(local) / 2;
  return {rectangle.min() - margin, rectangle.max() + margin};
}

std::pair<Rectangle, Rectangle> halves(const Rectangle& whole, Eigen::Index axis) {
  std::pair both{whole, whole};
  both.first.max()[axis] = both.second.min()[axis] = whole.center()[axis];
  return both;
}

double angle_between(const Vec3& a, const Vec3& b) {
  return std::atan2(a.cross(b).norm(), a.dot(b));
}

}  // namespace

/// Halves a face's spans until each part is a true and nearly flat patch.
struct Face::Tiler {
  const BRepAdaptor_Surface& surface;
  const Accuracy& accuracy;
  Face& face;

  Vec3 point(const Vec2& uv) const { return to_vector(surface.Value(uv.x(), uv.y())); }

  /// By how many times a patch is too curved or too untrue, along s and along t.
  Vec2 excess(const Patch& patch) const {
    Vec2 worst = Vec2::Zero();
    for (int k = 0; k < 2; ++k) {
      for (const double across : {node(0), node(2), node(order - 1)}) {
        const auto local = [&](double along) {
          return k == 0 ? Vec2(along, across) : Vec2(across, along);
        };
        const PatchJet middle = patch.at(0.99 * local(0));
        for (const double along : checkpoints) {
          const double error =
              (patch.at(local(along)).point - point(patch.parameters(local(along)))).norm();
          const PatchJet jet = patch.at(0.99 * local(along));
          // The parameter lines must run straight too, or the patch could curl up in its plane.
          const double turn =
              std::max(angle_between(jet.normal(), middle.normal()),
                       angle_between(k == 0 ? jet.s : jet.t, k == 0 ? middle.s : middle.t));
          worst[k] =
              std::max({worst[k], std::pow(error / accuracy.copy, 1.0 / order), turn / piece_turn});
        }
      }
    }
    return worst;
  }

  bool is_creased(const Patch& patch) const {
    for (const double along : {-0.9, 0.0, 0.9}) {
      for (const Vec2& border :
           {Vec2(1, along), Vec2(-1, along), Vec2(along, 1), Vec2(along, -1)}) {
        const Vec2 beyond = patch.parameters(1.000001 * border);
        if (!face.trim_.bounds().contains(beyond)) continue;
        gp_Pnt unused;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(beyond.x(), beyond.y(), unused, du, dv);
        if (angle_between(to_vector(du ^ dv), patch.at(border).normal()) > contact_angle)
          return true;
      }
    }
    return false;
  }

  void tile(const Rectangle& cell, int depth) {
    if (!face.trim_.cuts(cell) && !face.trim_.contains(cell.center())) return;
    const Patch patch([this](const Vec2& uv) { return point(uv); }, cell, accuracy.noise);
    if (!patch.extent().box.sizes().allFinite() || face.tiles_.size() == most_patches) {
      throw InputError("it has a face whose surface is too irregular to follow");
    }
    Eigen::Index axis = 0;
    const bool is_tiny = patch.extent().box.sizes().norm() < smallest_patch * accuracy.copy;
    if (depth == deepest_face_halving || is_tiny || excess(patch).maxCoeff(&axis) <= 1) {
      const bool whole = !face.trim_.cuts(widened(cell, patch, patch.at({0, 0}), 2 * face.doubt_));
      const bool creased = !face.elementary_ && is_creased(patch);
      const Cone normals = creased ? Cone() : patch.extent().normals.widened(contact_angle);
      return face.tiles_.push_back({patch, {patch.extent().box, normals}, whole, creased});
    }
    const auto [low, high] = halves(cell, axis);
    tile(low, depth + 1);
    tile(high, depth + 1);
  }
};

Face::Face(const TopoDS_Face& face, const Accuracy& accuracy, double doubt)
    : trim_(face, accuracy.trim),
      inward_(face.Orientation() == TopAbs_REVERSED ? 1 : -1),
      doubt_(doubt) {
  const BRepAdaptor_Surface surface(face);
  elementary_ = Elementary::of(surface);
  const std::vector<double> us = smooth_u_spans(surface);
  const std::vector<double> vs = smooth_v_spans(surface);
  Tiler tiler{surface, accuracy, *this};
  for (std::size_t i = 1; i < us.size(); ++i) {
    for (std::size_t j = 1; j < vs.size(); ++j) {
      tiler.tile({Vec2(us[i - 1], vs[j - 1]), Vec2(us[i], vs[j])}, 0);
    }
  }
}

std::optional<Line> Face::outward_line(double share) const {
  const std::optional<Vec2> uv = trim_.inner_point(share);
  if (!uv) return std::nullopt;
  for (const Tile& tile : tiles_) {
    if (!tile.patch.cell().contains(*uv)) continue;
    const PatchJet jet = tile.patch.at(tile.patch.local_of(*uv));
    if (!jet.normal().isZero(0)) return Line(jet.point, -inward_ * jet.normal().normalized());
  }
  return std::nullopt;
}

void Face::approach(std::size_t piece, const Vec3& x, Nearest& nearest) const {
  const Tile& tile = tiles_[piece];
  if (tile.patch.least_distance(x) >= nearest.distance) return;
  if (elementary_) {
    const Elementary::Feet feet = elementary_->feet(x, nearest.distance, trim_);
    for (const auto& foot : feet.all()) nearest.offer(x, foot.point, inward_ * foot.normal);
    return;
  }
  if (tile.extent.slack(x, nearest.distance) > 0) return;
  Vec2 local = Vec2::Zero();
  const PatchJet jet = tile.patch.descend(x, local);
  if (!holds(tile, local)) return;
  const bool tells_side = !Patch::on_border(local);
  nearest.offer(x, jet.point,
                tells_side ? Vec3(inward_ * jet.normal().normalized()) : Vec3::Zero());
}

double Face::touch(std::size_t piece, const Touching& touching, Vec2& hint) const {
  if (elementary_) {
    const Elementary::Feet feet = elementary_->feet(touching.x, touching.reach, trim_);
    for (const auto& foot : feet.all()) touching.add(foot.point, foot.distance);
    return feet.least - touching.reach;
  }
  const Tile& tile = tiles_[piece];
  if (hint.isZero(0)) {  // A cold start is dear, so first try to do without.
    const double slack = std::max(tile.patch.least_distance(touching.x) - touching.reach,
                                  tile.extent.slack(touching.x, touching.reach));
    if (slack > 0) return slack;
  }
  const PatchJet jet = tile.patch.descend(touching.x, hint);
  const Vec3 away = touching.x - jet.point;
  const double distance = away.norm();
  // Stopped by the border, the foot must first come level with x. At a pole it has no normal.
  double sideways = 0;
  if (!tile.creased && Patch::on_border(hint)) {
    const Vec3 normal = jet.normal();
    const bool at_pole = normal.norm() < 1e-6 * (jet.s.squaredNorm() + jet.t.squaredNorm());
    const Cone normals = at_pole ? tile.patch.extent().normals : Cone::along(normal.normalized());
    sideways = normals.distance(away) - contact_angle * distance;
  }
  if (sideways <= 0 && holds(tile, hint)) touching.add(jet.point, distance);
  return std::max(distance - touching.reach, 0.9 * sideways);
}

bool Face::pierce(std::size_t piece, const Line& line, std::vector<Hit>& hits) const {
  const Tile& tile = tiles_[piece];
  bool trusted = true;
  tile.patch.pierce(line, [&](const Vec2& local, const PatchJet& jet) {
    const Rectangle spot(tile.patch.parameters(local));
    trusted &= tile.whole || !trim_.cuts(widened(spot, tile.patch, jet, doubt_));
    if (!holds(tile, local)) return;
    const int sense = inward_ * jet.normal().dot(line.direction) > 0 ? 1 : -1;
    hits.push_back({line.direction.dot(jet.point - line.origin), sense});
  });
  return trusted;
}

/// Calls `add` with points of the face within a part of a tile, and the outward area that each
/// stands for.
template <class Add>
void Face::integrate(const Tile& tile, const Rectangle& part, GaussRule along_u, GaussRule along_v,
                     const Add& add) const {
  const double scale = -inward_ * 4 / tile.patch.cell().volume() * part.sizes().y();
  thread_local std::vector<double> ends;
  ends = {part.min().x(), part.max().x()};
  for (const GaussNode& row : along_v) {
    const double v = std::lerp(part.min().y(), part.max().y(), row.place);
    if (!tile.whole) trim_.stretches(v, ends);
    for (std::size_t k = 1; k < ends.size(); k += 2) {
      const double from = std::max(ends[k - 1], part.min().x());
      const double width = std::min(ends[k], part.max().x()) - from;
      if (width <= 0) continue;
      for (const GaussNode& column : along_u) {
        const PatchJet jet = tile.patch.at(tile.patch.local_of({from + width * column.place, v}));
        add(jet.point, Vec3(scale * row.weight * width * column.weight * jet.normal()));
      }
    }
  }
}

Integrals Face::integrals(std::size_t piece, const Vec3& apex) const {
  const Tile& tile = tiles_[piece];
  const Rectangle& cell = tile.patch.cell();
  Integrals sum;
  const auto add = [&](const Vec3& point, const Vec3& area) {
    const double volume = area.dot(point - apex) / 3;
    sum += {area.norm(), area, volume, 0.75 * volume * (point - apex)};
  };
  // Between two breaks the integrand is smooth, and the thinner the slab, the fewer rows it needs.
  const std::vector<double> vs = trim_.breaks(cell);
  for (std::size_t k = 1; k < vs.size(); ++k) {
    const double share = (vs[k] - vs[k - 1]) / cell.sizes().y();
    const GaussRule thin = share > 1e-4 ? GaussRule(gauss_2) : gauss_1;
    integrate(tile, {Vec2(cell.min().x(), vs[k - 1]), Vec2(cell.max().x(), vs[k])}, gauss_5,
              share > 0.02 ? gauss_5 : thin, add);
  }
  return sum;
}

double Face::solid_angle(std::size_t piece, const Vec3& x) const {
  return solid_angle(tiles_[piece], tiles_[piece].patch.cell(), x, 0);
}

/// Halves the part until x is farther from each half than that is wide.
double Face::solid_angle(const Tile& tile, const Rectangle& part, const Vec3& x, int depth) const {
  constexpr int deepest = 60;
  const PatchJet middle = tile.patch.at(tile.patch.local_of(part.center()));
  const Vec2 lengths = 2 * Vec2(middle.s.norm(), middle.t.norm())
                               .cwiseProduct(part.sizes())
                               .cwiseQuotient(tile.patch.cell().sizes());
  if (depth < deepest && (middle.point - x).norm() < lengths.norm()) {
    const auto [low, high] = halves(part, lengths.x() > lengths.y() ? 0 : 1);
    return solid_angle(tile, low, x, depth + 1) + solid_angle(tile, high, x, depth + 1);
  }
  double angle = 0;
  integrate(tile, part, gauss_2, tile.whole ? GaussRule(gauss_2) : gauss_5,
            [&](const Vec3& point, const Vec3& area) {
              angle += area.dot(point - x) / std::pow((point - x).norm(), 3);
            });
  return angle;
}

}  // namespace orbpack
