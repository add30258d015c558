#pragma once

#include "containers/mesh/sides.h"
#include "orbpack/disjoint_sets.h"

namespace orbpack {

/// The sets, numbered from 0 by their first members.
struct Grouping {
  Grouping() = default;
  Grouping(DisjointSets& sets, std::size_t members);

  std::uint32_t operator[](std::size_t member) const { return groups[member]; }

  std::vector<std::uint32_t> groups;
  std::uint32_t count = 0;
};

/// A shell hangs together by its edges. A patch is a part of one that ends at the edges of more
/// than two triangles, where nothing says which way the next is turned.
struct Connections {
  explicit Connections(const Mesh& mesh);

  struct Patch {
    double area = 0;
    double volume = 0;       ///< If it is closed. Signed, with its triangles turned to agree.
    double free_length = 0;  ///< Of the edges that no other triangle has.
    bool closed = true;      ///< It would be closed on its own.

    bool frayed() const { return free_length > 0; }
  };
  const Patch& patch_of(std::uint32_t triangle) const { return facts[patches[triangle]]; }

  MeshEdges edges;
  Grouping shells;
  Grouping patches;
  std::vector<Patch> facts;
  std::vector<bool> against;  ///< Whether a triangle must be turned to agree with its patch.
};

/// The triangles of a closed mesh by hull: the smallest sets of patches that are closed on their
/// own. A hull is a closed patch, or else all the other patches of one shell.
Grouping hulls_of(const Connections& connections);

}  // namespace orbpack
