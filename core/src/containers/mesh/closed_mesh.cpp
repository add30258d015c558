#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "containers/mesh/orient.h"
#include "containers/mesh/sides.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "orbpack/mending.h"

namespace orbpack {
namespace {

/// Weld distances, as shares of the mesh's longest side. The first that closes the mesh is taken,
/// so that no vertex moves without need; the last covers single precision and six printed digits.
constexpr std::array weld_distances = {1e-12, 1e-7, 1e-6, 1e-5};

/// Beyond these lengths, volumes overflow or vanish.
constexpr double longest_side = 1e30;
constexpr double shortest_side = 1e-30;

constexpr std::uint32_t none = UINT32_MAX;

/// Gives points that lie within a distance of each other, along every axis, one number.
class Welder {
 public:
  Welder(const Bounds& box, double distance, std::size_t count)
      : origin_(box.min()), distance_(distance), first_(std::bit_ceil(count + 1), none) {}

  std::uint32_t number(const Vec3& point) {
    const Cell low = cell(point.array() - distance_);
    const Cell high = cell(point.array() + distance_);
    for (auto x = low.x(); x <= high.x(); ++x) {
      for (auto y = low.y(); y <= high.y(); ++y) {
        for (auto z = low.z(); z <= high.z(); ++z) {
          for (std::uint32_t i = bucket({x, y, z}); i != none; i = next_[i]) {
            if ((points_[i] - point).lpNorm<Eigen::Infinity>() <= distance_) return i;
          }
        }
      }
    }
    next_.push_back(std::exchange(bucket(cell(point)), points_.size()));
    points_.push_back(point);
    return points_.size() - 1;
  }

  std::vector<Vec3> points() && { return std::move(points_); }

 private:
  using Cell = Eigen::Vector3<std::int64_t>;

  /// Cells are wide against the distance, so that most points look into one only.
  Cell cell(const Vec3& point) const {
    return ((point - origin_).array() / (16 * distance_) + 0.5).cast<std::int64_t>();
  }

  std::uint32_t& bucket(const Cell& cell) {
    std::uint64_t hash = 0;
    for (const std::uint64_t index : cell)
      hash = std::rotl((hash ^ index) * 0x9E3779B97F4A7C15, 32);
    return first_[hash & (first_.size() - 1)];
  }

  Vec3 origin_;
  double distance_;
  std::vector<std::uint32_t> first_, next_;
  std::vector<Vec3> points_;
};

Bounds checked_bounds(const Mesh& mesh) {
  if (mesh.triangles.empty()) throw InputError("it has no faces");
  if (mesh.triangles.size() > max_triangles) {
    throw InputError(fmt::format("it is larger than the limit of {} triangles", max_triangles));
  }
  Bounds box;
  for (const auto& triangle : mesh.triangles) {
    for (const std::uint32_t v : triangle) {
      if (v >= mesh.vertices.size()) throw InputError("it has a triangle with a missing vertex");
      if (!mesh.vertices[v].allFinite()) {
        throw InputError("it has a coordinate that is NaN or infinite");
      }
      box.extend(mesh.vertices[v]);
    }
  }
  const double side = box.sizes().maxCoeff();
  if (side < shortest_side || side > longest_side) {
    throw InputError(fmt::format("its size of {:g} is out of range", side));
  }
  return box;
}

Mesh welded(const Mesh& mesh, const Bounds& box, double distance) {
  Welder welder(box, distance, mesh.triangles.size());
  Mesh result;
  result.triangles.reserve(mesh.triangles.size());
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), none);
  for (auto triangle : mesh.triangles) {
    for (std::uint32_t& v : triangle) {
      if (numbers[v] == none) numbers[v] = welder.number(mesh.vertices[v]);
      v = numbers[v];
    }
    const auto [a, b, c] = triangle;
    if (a != b && b != c && c != a) result.triangles.push_back(triangle);
  }
  result.vertices = std::move(welder).points();
  return result;
}

/// The edges with an odd number of triangles.
std::vector<Side> open_edges(const Mesh& mesh) {
  std::vector<Side> open;
  for (const Side& side : sides_by_edge(mesh)) {
    if (!open.empty() && open.back().same_edge(side)) {
      open.pop_back();
    } else {
      open.push_back(side);
    }
  }
  return open;
}

}  // namespace

MendedMesh mend(const Mesh& mesh, Role role) {
  const Bounds box = checked_bounds(mesh);
  Mesh best;
  std::vector<Side> open;
  for (const double share : weld_distances) {
    Mesh result = welded(mesh, box, share * box.sizes().maxCoeff());
    if (result.triangles.empty()) break;
    std::vector<Side> left = open_edges(result);
    if (left.empty()) {
      orient_outward(result);
      return {std::move(result)};
    }
    if (!open.empty() && left.size() >= open.size()) continue;
    best = std::move(result);
    open = std::move(left);
  }
  if (open.empty()) throw InputError("it has no faces with an area");
  const std::string fault =
      fmt::format("it is not closed: {} edges of the mesh are open, one from {} to {}", open.size(),
                  point_text(best.vertices[open[0].low]), point_text(best.vertices[open[0].high]));
  if (role == Role::container) throw NotClosed(fault);
  return {std::move(best), fault};
}

Mesh closed_mesh(const Mesh& mesh) { return mend(mesh).mesh; }

bool is_closed(const Mesh& mesh) { return open_edges(mesh).empty(); }

}  // namespace orbpack
