#include "parts/plate.h"

#include "containers/mesh/triangle.h"
#include "containers/survey.h"
#include "orbpack/shapes.h"

namespace orbpack {
namespace {

/// Within this share of the thickness, a vertex is on a face: the noise of single precision.
constexpr double on_face = 1e-4;
/// The sine by which the triangles of a curved outline may lean.
constexpr double upright = 0.02;

std::optional<Plate> exact_plate(const Traits& traits) {
  const bool box = traits.kind == "box";
  if (!box && traits.kind != "cylinder") return std::nullopt;
  Vec3 sides = box ? Vec3(traits.dimensions.data())
                   : Vec3(2 * traits.dimensions[0], 2 * traits.dimensions[0], traits.dimensions[1]);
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

}  // namespace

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

}  // namespace orbpack
