#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <gp_Sphere.hxx>
#include <optional>

#include "occt/topology.h"
#include "orbpack/errors.h"
#include "orbpack/model_files.h"

namespace orbpack {
namespace {

// Radii that differ by less than this share are the same, but for rounding by some exporter.
constexpr double same_radius = 1e-9;

bool same(double a, double b) { return std::abs(a - b) <= same_radius * a; }

/// The ball of a closed shape whose faces all lie on one sphere.
std::optional<Ball> ball_of(const TopoDS_Shape& shape) {
  std::optional<Ball> ball;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    const BRepAdaptor_Surface surface(TopoDS::Face(face.Current()), false);
    if (surface.GetType() != GeomAbs_Sphere) return std::nullopt;
    const Ball next{to_vector(surface.Sphere().Location()), surface.Sphere().Radius()};
    if (!ball) ball = next;
    if (!same(ball->radius, next.radius + (next.center - ball->center).norm())) return std::nullopt;
  }
  return ball;
}

std::vector<TopoDS_Shape> subshapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  std::vector<TopoDS_Shape> found;
  for (TopExp_Explorer next(shape, type); next.More(); next.Next()) found.push_back(next.Current());
  return found;
}

/// A spherical container is told from the balls by being larger, and around their centers.
void remove_container(std::vector<Ball>& balls) {
  const auto largest = std::ranges::max_element(balls, {}, &Ball::radius);
  const auto within = [&](const Ball& ball) {
    return !same(largest->radius, ball.radius) &&
           (ball.center - largest->center).norm() < largest->radius;
  };
  if (std::ranges::any_of(balls, within)) balls.erase(largest);
}

}  // namespace

Packing packing_of(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> pieces = subshapes(shape, TopAbs_SOLID);
  if (pieces.size() == 1) pieces = subshapes(shape, TopAbs_SHELL);
  std::vector<Ball> balls;
  for (const TopoDS_Shape& piece : pieces) {
    if (const auto ball = ball_of(piece)) balls.push_back(*ball);
  }
  if (balls.empty()) throw InputError("the packing has no sphere solids");

  const std::size_t others = pieces.size() - balls.size();
  if (others > 1) {
    throw InputError(
        fmt::format("the packing has {} solids that are not spheres, and only the container may be "
                    "among the balls",
                    others));
  }
  if (others == 0) remove_container(balls);

  const double first = balls.front().radius;
  std::vector<Vec3> centers;
  std::vector<double> radii;
  for (const Ball& ball : balls) {
    centers.push_back(ball.center);
    radii.push_back(same(first, ball.radius) ? first : ball.radius);
  }
  return mixed_packing(std::move(centers), std::move(radii));
}

Packing read_step_packing(const std::filesystem::path& file) {
  std::vector<TopoDS_Shape> solids;
  for (const Body& body : read_bodies(file)) {
    if (const auto* solid = std::get_if<TopoDS_Shape>(&body.geometry)) solids.push_back(*solid);
  }
  return packing_of(compound(solids));
}

}  // namespace orbpack
