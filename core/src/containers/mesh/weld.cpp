#include "containers/mesh/weld.h"

#include <bit>

namespace orbpack {
namespace {

constexpr std::uint32_t no_vertex = UINT32_MAX;

/// Gives points that lie within a distance of each other, along every axis, one number.
class Welder {
 public:
  Welder(const Bounds& box, double distance, std::size_t count)
      : origin_(box.min()), distance_(distance), first_(std::bit_ceil(count + 1), no_vertex) {}

  std::uint32_t number(const Vec3& point) {
    const Cell low = cell(point.array() - distance_);
    const Cell high = cell(point.array() + distance_);
    for (auto x = low.x(); x <= high.x(); ++x) {
      for (auto y = low.y(); y <= high.y(); ++y) {
        for (auto z = low.z(); z <= high.z(); ++z) {
          for (std::uint32_t i = bucket({x, y, z}); i != no_vertex; i = next_[i]) {
            if ((points_[i] - point).lpNorm<Eigen::Infinity>() <= distance_) return i;
          }
        }
      }
    }
    next_.push_back(std::exchange(bucket(cell(point)), points_.size()));
    points_.push_back(point);
    return points_.size() - 1;
  }

  const Vec3& point(std::uint32_t number) const { return points_[number]; }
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

}  // namespace

Mesh welded(const Mesh& mesh, const Bounds& box, double distance) {
  Welder welder(box, distance, mesh.triangles.size());
  Mesh result;
  result.triangles.reserve(mesh.triangles.size());
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), no_vertex);
  double squared_move = 0;
  for (Facet triangle : mesh.triangles) {
    for (std::uint32_t& v : triangle) {
      if (numbers[v] == no_vertex) {
        numbers[v] = welder.number(mesh.vertices[v]);
        const Vec3 move = welder.point(numbers[v]) - mesh.vertices[v];
        squared_move = std::max(squared_move, move.squaredNorm());
      }
      v = numbers[v];
    }
    if (!is_degenerate(triangle)) result.triangles.push_back(triangle);
  }
  result.vertices = std::move(welder).points();
  result.deviation = mesh.deviation + std::sqrt(squared_move);
  append_apart(mesh.vertices, mesh.barriers, result.vertices, result.barriers);
  return result;
}

void append_apart(const std::vector<Vec3>& vertices, const std::vector<Facet>& triangles,
                  std::vector<Vec3>& to_vertices, std::vector<Facet>& to_triangles) {
  std::vector<std::uint32_t> numbers(triangles.empty() ? 0 : vertices.size(), no_vertex);
  for (Facet triangle : triangles) {
    for (std::uint32_t& v : triangle) {
      if (numbers[v] == no_vertex) {
        numbers[v] = to_vertices.size();
        to_vertices.push_back(vertices[v]);
      }
      v = numbers[v];
    }
    to_triangles.push_back(triangle);
  }
}

Mesh submesh(const std::vector<Vec3>& vertices, const std::vector<Facet>& triangles) {
  Mesh mesh;
  append_apart(vertices, triangles, mesh.vertices, mesh.triangles);
  return mesh;
}

void append_apart(const Mesh& mesh, Mesh& to) {
  append_apart(mesh.vertices, mesh.triangles, to.vertices, to.triangles);
  append_apart(mesh.vertices, mesh.barriers, to.vertices, to.barriers);
  to.deviation = std::max(to.deviation, mesh.deviation);
}

}  // namespace orbpack
