#pragma once

#include "orbpack/mending.h"

namespace orbpack {

/// What was done to a mesh.
struct Repairs {
  double moved = 0;   ///< The farthest that a vertex went, as a share of the longest side.
  double in_air = 0;  ///< The share of the stored area that has air on both sides.
  std::size_t copies = 0;
  std::size_t junctions = 0;
  std::size_t holes = 0;
  std::size_t spares = 0;       ///< Triangles that bound nothing.
  std::size_t inner_cells = 0;  ///< See `extract_partitions`.
  bool is_united = false;
  bool has_overlap = false;        ///< Of bodies that could not be united.
  bool has_doubtful_void = false;  ///< Open components make it, and may mean a body.

  Repairs& operator+=(const Repairs& more);
};

/// A sentence for each kind of repair.
std::vector<std::string> notices_of(const Repairs& repairs, Role role);

}  // namespace orbpack
