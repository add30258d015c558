#pragma once

#include <span>
#include <utility>

#include "orbpack/mesh_tools.h"

namespace orbpack {

/// One triangle's use of an edge.
struct Side {
  std::uint32_t low, high;  ///< The edge's vertices.
  std::uint32_t triangle;
  bool ascending;  ///< Whether the triangle runs from `low` to `high`.

  bool same_edge(const Side& other) const { return low == other.low && high == other.high; }
  /// The triangle's third vertex.
  std::uint32_t apex(const Mesh& mesh) const {
    const auto [a, b, c] = mesh.triangles[triangle];
    return a ^ b ^ c ^ low ^ high;
  }
};

/// The uses of one edge. It is *open* if their number is odd, and *free* if that is one.
using MeshEdge = std::span<const Side>;

class MeshEdges {
 public:
  explicit MeshEdges(const Mesh& mesh);

  template <class Visit>
  void each(const Visit& visit) const {
    for (std::size_t first = 0, end = 1; first < sides_.size(); first = end++) {
      while (end < sides_.size() && sides_[end].same_edge(sides_[first])) ++end;
      visit(MeshEdge(sides_).subspan(first, end - first));
    }
  }

  /// One side of each open edge.
  std::vector<Side> open() const {
    std::vector<Side> found;
    each([&](MeshEdge edge) {
      if (edge.size() % 2 == 1) found.push_back(edge[0]);
    });
    return found;
  }

 private:
  std::vector<Side> sides_;  ///< Those of one edge are next to each other.
};

/// Removes the triangles for whose numbers `chosen` holds, and returns them.
template <class Chosen>
std::vector<Facet> extract_triangles(Mesh& mesh, const Chosen& chosen) {
  std::vector<Facet> extracted;
  std::size_t kept = 0;
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    if (chosen(t)) {
      extracted.push_back(mesh.triangles[t]);
    } else {
      mesh.triangles[kept++] = mesh.triangles[t];
    }
  }
  mesh.triangles.resize(kept);
  return extracted;
}

inline void append(std::vector<Facet>& all, const std::vector<Facet>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

}  // namespace orbpack
