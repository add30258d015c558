#pragma once

#include <span>

#include "orbpack/mesh_tools.h"

// The pieces of surface that a scene is put together from.

namespace orbpack {

/// The triangle of a strip that begins at corner `k`. They all face one way.
Facet strip_triangle(std::span<const std::uint32_t> strip, std::size_t k);

/// Numbers the corners from 0 in the order of their first use, and returns the old numbers.
std::vector<std::uint32_t> renumber(std::span<Facet> triangles);

/// The pieces that are watertight, and last all others as one. `mend` would join them too, but only
/// after the instances of a mesh had been mixed, and too late for `with_voids_joined`.
std::vector<Mesh> with_open_ones_joined(std::vector<Mesh> pieces);

/// Joins each piece that faces inward to the smallest around it, whose void it is.
std::vector<Mesh> with_voids_joined(std::vector<Mesh> pieces);

/// Places the pieces of one file, and throws InputError once they are beyond the limits.
class Placer {
 public:
  /// Counts parts, whether or not they have triangles.
  void count_parts(std::size_t count);

  /// The piece faces outward if it did, even where it is mirrored.
  Mesh placed(Mesh piece, const Eigen::Affine3d& place);

 private:
  std::size_t parts_ = 0, vertices_ = 0, triangles_ = 0;
};

}  // namespace orbpack
