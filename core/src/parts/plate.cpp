#include "parts/plate.h"

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "containers/survey.h"
#include "orbpack/nest.h"
#include "orbpack/regions.h"
#include "orbpack/shapes.h"
#include "parts/problem.h"

namespace orbpack {
namespace {

/// Within this share of the thickness, a vertex is on a face: the noise of single precision.
constexpr double on_face = 1e-4;
/// The sine by which the triangles of a curved outline may lean.
constexpr double upright = 0.02;

std::optional<Plate> exact_plate(const Traits& traits) {
  const std::optional<Vec3> own = nesting::own_sides(traits);
  if (!own) return std::nullopt;
  const bool box = traits.kind == "box";
  Vec3 sides = *own;
  int across = 2;
  for (const int k : {1, 0}) across = box && sides[k] < sides[across] ? k : across;

  const Vec3 normal = traits.frame.linear().col(across);
  const double middle = normal.dot(traits.frame.translation());
  Plate plate{normal, middle - sides[across] / 2, middle + sides[across] / 2};
  sides[across] += 4 * sides.maxCoeff();
  const Placement at{traits.frame, traits.deviation};
  plate.tall = box ? make_box(sides, at) : make_cylinder(sides.x() / 2, sides.z(), at);
  return plate;
}

std::optional<Plate> plate_across(const NestStock& stock, const Vec3& normal,
                                  std::span<const Vec3> samples) {
  std::vector<double> ends;
  stock.container->crossings(samples[0], normal, ends);
  if (ends.size() != 2) return std::nullopt;
  const Plate plate{normal, normal.dot(samples[0]) + ends[0], normal.dot(samples[0]) + ends[1]};
  for (const Vec3& x : samples) {
    if (normal.dot(x) < plate.low || normal.dot(x) > plate.high) return std::nullopt;
  }
  for (std::size_t t = 0; t < stock.wall.triangles.size(); ++t) {
    const Vec3 facing = Triangle(stock.wall, t).normal().normalized();
    if (plate.is_side(stock.wall, t) && std::abs(facing.dot(normal)) > upright) return std::nullopt;
  }
  return plate;
}

/// The middle of the longest chord along x, about halfway up.
Vec2 inner_point(const Polygons& piece) {
  const Bounds2 box = bounds_of(piece);
  const double y = std::lerp(box.min().y(), box.max().y(), 0.47);
  std::vector<double> ends;
  for (const Polygon& polygon : piece) {
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const Vec2& a = polygon[k];
      const Vec2& b = polygon[(k + 1) % polygon.size()];
      if ((a.y() < y) != (b.y() < y))
        ends.push_back(std::lerp(a.x(), b.x(), (y - a.y()) / (b - a).y()));
    }
  }
  std::ranges::sort(ends);
  Vec2 inner = box.center();
  double longest = 0;
  for (std::size_t k = 1; k < ends.size(); k += 2) {
    if (ends[k] - ends[k - 1] > longest) inner = {(ends[k] + ends[k - 1]) / 2, y};
    longest = std::max(longest, ends[k] - ends[k - 1]);
  }
  return inner;
}

/// The shadows of the sides cut the plane into pieces, and the container tells which are its own.
/// That holds for sides that lean, and for those of obstacles that reach out of the stock.
Region between_sides(const NestStock& stock, const Plate& plate, const Pose& frame) {
  const Pose back = frame.inverse();
  // An upright side casts no shadow, so each is widened by far less than the certifier's tolerance.
  const double hair = 1e-11 * stock.container->bounds().sizes().maxCoeff();
  Polygons shadows;
  for (std::size_t t = 0; t < stock.wall.triangles.size(); ++t) {
    if (!plate.is_side(stock.wall, t)) continue;
    Polygon corners;
    for (const std::uint32_t vertex : stock.wall.triangles[t]) {
      for (const Vec2& way : {Vec2(1, 1), Vec2(1, -1), Vec2(-1, 1), Vec2(-1, -1)})
        corners.emplace_back((back * stock.wall.vertices[vertex]).head<2>() + hair * way);
    }
    shadows.push_back(convex_hull(std::move(corners)));
  }
  Region region;
  if (shadows.empty()) return region;
  const Polygon all = polygon_of(rectangle_loop(bounds_of(shadows)), hair);
  for (const Polygons& piece : clipped({all}, Boolean::subtract, shadows)) {
    const Vec2 x = inner_point(piece);
    if (stock.container->distance(frame * Vec3(x.x(), x.y(), 0)) < 10 * hair) continue;
    for (const Polygon& polygon : piece)
      region.push_back(simplified(polygon_loop(polygon), 4 * hair));
  }
  return region;
}

}  // namespace

Pose2 in_plane(const Pose& pose) {
  const Vec2 y = pose.linear().col(1).head<2>().normalized();
  Pose2 flat = Pose2::Identity();
  flat.linear() << (pose(2, 2) < 0 ? 1 : -1) * left_of(y), y;
  flat.translation() = pose.translation().head<2>();
  return flat;
}

PlateOutline outline_of(const NestStock& stock, const Plate& plate, const Pose& frame) {
  const Traits traits = stock.container->traits();
  const Pose own = frame.inverse() * traits.frame;
  if (traits.kind == "cylinder")
    return {{circle_loop(own.translation().head<2>(), traits.dimensions[0])}, traits.deviation};
  if (traits.kind == "box") {
    Eigen::Index across = 0;
    own.linear().row(2).cwiseAbs().maxCoeff(&across);
    const auto half = [&](Eigen::Index k) -> Vec2 {
      return own.linear().col(k % 3).head<2>() * traits.dimensions[k % 3] / 2;
    };
    const Vec2 center = own.translation().head<2>();
    const Vec2 u = half(across + 1);
    const Vec2 v = half(across + 2);
    const Polygon corners{center - u - v, center + u - v, center + u + v, center - u + v};
    return {{polygon_loop(convex_hull(corners))}, traits.deviation};
  }
  if (stock.flat && std::abs(stock.flat->frame.linear().col(2).dot(plate.normal)) > 1 - 1e-14) {
    return {moved(in_plane(frame.inverse() * stock.flat->frame), stock.flat->profile.region),
            traits.deviation + stock.flat->deviation};
  }
  return {between_sides(stock, plate, frame), traits.deviation};
}

bool Plate::is_side(const Mesh& wall, std::size_t triangle) const {
  const Triangle corners(wall, triangle);
  const Vec3 heights(normal.dot(corners.a), normal.dot(corners.b), normal.dot(corners.c));
  const double skin = on_face * thickness();
  return heights.maxCoeff() > low + skin && heights.minCoeff() < high - skin;
}

std::optional<Plate> find_plate(const NestStock& stock) {
  const Traits traits = stock.container->traits();
  if (stock.wall.triangles.empty()) return exact_plate(traits);

  // A plate's faces are its largest, and mostly so are their triangles.
  Vec3 largest = Vec3::Zero();
  for (std::size_t t = 0; t < stock.wall.triangles.size(); ++t) {
    const Vec3 normal = Triangle(stock.wall, t).normal();
    if (normal.squaredNorm() > largest.squaredNorm()) largest = normal;
  }
  constexpr std::size_t sample_size = 100;
  Random random(0);
  const StopFlag never = false;
  const std::vector<Vec3> samples = interior_points(*stock.container, sample_size, random, never);
  std::optional<Plate> thinnest;
  for (const Vec3& normal : {Vec3(Vec3::UnitZ()), Vec3(Vec3::UnitY()), Vec3(Vec3::UnitX()),
                             Vec3(traits.frame.linear().col(2)), largest.normalized()}) {
    const std::optional<Plate> plate = plate_across(stock, normal, samples);
    if (plate && (!thinnest || plate->thickness() < (1 - on_face) * thinnest->thickness())) {
      thinnest = plate;
    }
  }
  return thinnest;
}

std::optional<Vec3> plate_normal(const NestStock& stock) {
  const std::optional<Plate> plate = find_plate(stock);
  return plate ? std::optional(plate->normal) : std::nullopt;
}

std::optional<double> plate_thickness(const NestStock& stock) {
  const std::optional<Plate> plate = find_plate(stock);
  return plate ? std::optional(plate->thickness()) : std::nullopt;
}

}  // namespace orbpack
