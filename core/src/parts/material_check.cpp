// The mender goes by how triangles are joined. This goes by what a ray meets, and joins nothing.
//
// Other parts keep clear of every stored triangle, so material can only be lost as a whole room
// between them. Chords between the triangles find such rooms, and each that mending calls air must
// look like air from within.

#include "parts/material_check.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "containers/mesh/triangle.h"
#include "orbpack/errors.h"
#include "run/random.h"

namespace orbpack {
namespace {

/// So many chords find a room that has 1% of the part's area 99 times in 100.
constexpr std::size_t chord_count = 500;
/// A point is judged by so many rays, of which `quorum` settle a question. Fewer may have slipped
/// through a hole.
constexpr int ray_count = 64;
constexpr int quorum = 4;
/// As shares of the part's size: triangles this near are one wall, and a narrower room is a crack.
constexpr double same_wall = 2e-5;
constexpr double narrowest_room = 1e-3;

class StoredTriangles {
 public:
  StoredTriangles(const Mesh& mesh, const Container& material)
      : mesh_(mesh),
        material_(material),
        tree_(triangle_tree(mesh)),
        size_(tree_.bounds().sizes().maxCoeff()) {}

  /// The middle of a triangle that is neither in the material nor on the mended surface.
  std::optional<Vec3> stray_point(const Mesh& surface) const {
    const ExtentTree tree = triangle_tree(surface);
    const auto is_on_surface = [&](const Vec3& x) {
      double reach = 2 * same_wall * size_;
      tree.toward(x, reach, [&](std::uint32_t t) {
        if ((Triangle(surface, t).nearest(x).point - x).norm() < reach) reach = 0;
      });
      return reach == 0;
    };
    for (const Facet& corners : mesh_.triangles) {
      const Triangle triangle(mesh_, corners);
      const Vec3 middle = (triangle.a + triangle.b + triangle.c) / 3;
      const bool is_line = triangle.area() < same_wall * size_ * triangle.box().sizes().norm();
      if (!is_line && !is_on_surface(middle) && !is_material(middle)) return middle;
    }
    return std::nullopt;
  }

  /// A point that mending calls air, and the rays do not.
  std::optional<Vec3> lost_point() const {
    std::vector<double> areas;
    for (const Facet& corners : mesh_.triangles) areas.push_back(Triangle(mesh_, corners).area());
    std::inclusive_scan(areas.begin(), areas.end(), areas.begin());

    std::vector<std::optional<Vec3>> lost(chord_count);
    tbb::parallel_for(std::size_t{0}, chord_count, [&](std::size_t k) {
      Random random(k);
      const auto drawn = std::ranges::lower_bound(areas, (k + 0.5) / chord_count * areas.back());
      const Triangle from(mesh_, drawn - areas.begin());
      for (const double side : {1.0, -1.0}) {
        const std::optional<Vec3> x = middle_of_chord(from, side, random);
        if (x && !is_material(*x) && !looks_like_air(*x, random)) lost[k] = x;
      }
    });
    const auto first = std::ranges::find_if(lost, &std::optional<Vec3>::has_value);
    return first == lost.end() ? std::nullopt : *first;
  }

 private:
  /// The triangles that a ray meets in one place.
  struct Wall {
    double t;
    int copies;
    int winding;
  };

  bool is_material(const Vec3& x) const { return material_.distance(x) > -2 * same_wall * size_; }

  std::vector<Wall> walls_along(const Line& ray) const {
    std::vector<Wall> hits;
    tree_.along(ray, [&](std::uint32_t t) {
      const Triangle triangle(mesh_, t);
      const auto crossing = triangle.crossing(ray);
      if (!crossing || crossing->t < same_wall * size_) return;
      hits.push_back({crossing->t, 1, triangle.normal().dot(ray.direction) > 0 ? 1 : -1});
    });
    std::ranges::sort(hits, {}, &Wall::t);
    std::vector<Wall> walls;
    for (const Wall& hit : hits) {
      if (walls.empty() || hit.t - walls.back().t > same_wall * size_)
        walls.push_back({hit.t, 0, 0});
      walls.back().copies += hit.copies;
      walls.back().winding += hit.winding;
    }
    return walls;
  }

  std::optional<Vec3> middle_of_chord(const Triangle& from, double side, Random& random) const {
    const Vec3 shares = (random.in_cube().array() + 1.1).matrix();
    const Vec3 start =
        (shares[0] * from.a + shares[1] * from.b + shares[2] * from.c) / shares.sum();
    const Line chord(start, side * from.normal().normalized());
    const std::vector<Wall> walls = walls_along(chord);
    if (walls.empty() || walls[0].t < narrowest_room * size_) return std::nullopt;
    return chord.origin + walls[0].t / 2 * chord.direction;
  }

  /// A ray from the air leaves each body that it enters. The file may hold all of them twice.
  static bool comes_from_air(std::span<const Wall> walls) {
    int copies = 0;
    int winding = 0;
    int repeats = 0;
    for (const Wall& wall : walls) {
      copies += wall.copies;
      winding += wall.winding;
      repeats = std::gcd(repeats, wall.copies);
    }
    return winding == 0 && copies / repeats % 2 == 0;
  }

  /// Air is open to the sky. Or it lies deep, as in a flask: then its walls have material behind.
  bool looks_like_air(const Vec3& x, Random& random) const {
    int to_sky = 0;
    int from_air = 0;
    std::vector<Vec3> seen;
    for (int k = 0; k < ray_count; ++k) {
      const Line ray(x, random.rotation().col(0));
      const std::vector<Wall> walls = walls_along(ray);
      if (walls.empty()) {
        if (++to_sky == quorum) return true;
        continue;
      }
      from_air += comes_from_air(walls) ? 1 : 0;
      seen.emplace_back(x + walls[0].t * ray.direction);
    }
    const auto bounds_nothing = [&](const Vec3& y) { return !is_material(y); };
    return from_air >= quorum && std::ranges::count_if(seen, bounds_nothing) < quorum;
  }

  const Mesh& mesh_;
  const Container& material_;
  ExtentTree tree_;
  double size_;
};

}  // namespace

void confirm_material(const NestPart& part, const Mesh& surface, const Container& material) {
  const StoredTriangles stored(part.mesh, material);
  std::optional<Vec3> unclear = stored.stray_point(surface);
  if (!unclear) unclear = stored.lost_point();
  if (!unclear) return;
  throw InputError("cannot use the part '" + part.name +
                   "': its triangles leave it unclear whether there is material at " +
                   point_text(*unclear) + "; repair the mesh in a mesh editor");
}

}  // namespace orbpack
