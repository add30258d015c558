#include "input/pieces.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "input/files.h"
#include "input/mesh_formats.h"
#include "orbpack/errors.h"

namespace orbpack {
namespace {

/// Lengths below this share of a piece's size are the rounding of single precision.
constexpr double piece_rounding = 1e-6;

/// Whether it has a volume, and each edge is run as often one way as the other. Vertices are told
/// by their positions.
bool is_watertight(const Mesh& piece) {
  // Each edge adds a hash of its ends and takes off that of its reverse, so twins cancel.
  const Bounds box = mesh_bounds(piece);
  const double cell = piece_rounding * box.diagonal().norm();
  if (!std::isnormal(cell)) return false;
  const auto hash = [](const std::array<Eigen::Vector3i, 2>& ends) {
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(ends.data()), sizeof ends});
  };
  const auto rounded = [&](std::uint32_t k) -> Eigen::Vector3i {
    return ((piece.vertices[k] - box.min()) / cell).array().round().cast<int>();
  };
  std::size_t sum = 0;
  for (const auto& [a, b, c] : piece.triangles) {
    const std::array corners{rounded(a), rounded(b), rounded(c), rounded(a)};
    for (int k = 0; k < 3; ++k) {
      sum += hash({corners[k], corners[k + 1]}) - hash({corners[k + 1], corners[k]});
    }
  }
  return sum == 0 && std::abs(mesh_volume(piece)) > cell * mesh_area(piece);
}

}  // namespace

Facet strip_triangle(std::span<const std::uint32_t> strip, std::size_t k) {
  return {strip[k], strip[k + 1 + k % 2], strip[k + 2 - k % 2]};
}

std::vector<std::uint32_t> renumber(std::span<Facet> triangles) {
  std::vector<std::uint32_t> old_numbers;
  std::unordered_map<std::uint32_t, std::uint32_t> new_numbers;
  for (Facet& triangle : triangles) {
    for (std::uint32_t& corner : triangle) {
      const auto [entry, is_new] = new_numbers.try_emplace(corner, old_numbers.size());
      if (is_new) old_numbers.push_back(corner);
      corner = entry->second;
    }
  }
  return old_numbers;
}

std::vector<Mesh> with_open_ones_joined(std::vector<Mesh> pieces) {
  if (pieces.size() < 2) return pieces;
  const auto open = std::stable_partition(pieces.begin(), pieces.end(), is_watertight);
  if (open == pieces.end()) return pieces;
  for (const Mesh& piece : std::span(open + 1, pieces.end())) append_mesh(*open, piece);
  pieces.erase(open + 1, pieces.end());
  return pieces;
}

std::vector<Mesh> with_voids_joined(std::vector<Mesh> pieces) {
  std::vector<Mesh> solids;
  std::vector<Mesh> voids;
  for (Mesh& piece : pieces) {
    (mesh_volume(piece) < 0 && is_watertight(piece) ? voids : solids).push_back(std::move(piece));
  }
  std::vector<Bounds> boxes(solids.size());
  std::ranges::transform(solids, boxes.begin(), mesh_bounds);
  for (Mesh& piece : voids) {
    const Bounds box = mesh_bounds(piece);
    const auto room = [&](const Bounds& other) {
      return other.contains(box) ? other.volume() : INFINITY;
    };
    const auto around = std::ranges::min_element(boxes, {}, room);
    if (around != boxes.end() && around->contains(box)) {
      append_mesh(solids[around - boxes.begin()], piece);
    } else {
      solids.push_back(std::move(piece));
    }
  }
  return solids;
}

void Placer::count_parts(std::size_t count) { check_placed_parts(parts_ += count); }

Mesh Placer::placed(Mesh piece, const Eigen::Affine3d& place) {
  check_mesh_size(vertices_ += piece.vertices.size(), triangles_ += piece.triangles.size());
  for (Vec3& vertex : piece.vertices) {
    vertex = place * vertex;
    if (!vertex.allFinite()) throw InputError("it has a coordinate that is NaN or infinite");
  }
  if (place.linear().determinant() < 0) {
    for (Facet& triangle : piece.triangles) std::swap(triangle[1], triangle[2]);
  }
  return piece;
}

}  // namespace orbpack
