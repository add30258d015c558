#pragma once

#include "containers/mesh/sides.h"

namespace orbpack {

/// Sets of numbers, each member of which knows whether it is turned against its set's root.
class DisjointSets {
 public:
  struct Link {
    std::uint32_t to;
    bool against;
  };

  explicit DisjointSets(std::size_t count);

  Link root(std::uint32_t i);
  void join(std::uint32_t a, std::uint32_t b, bool against = false);

 private:
  std::vector<Link> links_;
};

/// The sets, numbered from 0 by their first members.
struct Grouping {
  Grouping() = default;
  Grouping(DisjointSets& sets, std::size_t members);

  std::uint32_t operator[](std::size_t member) const { return groups[member]; }

  std::vector<std::uint32_t> groups;
  std::uint32_t count = 0;
};

/// A shell hangs together by its edges. A sheet is a part of one that ends at the edges of more
/// than two triangles, where nothing says which way the next is turned.
struct Connections {
  explicit Connections(const Mesh& mesh);

  struct Sheet {
    double area = 0;
    double free_length = 0;  ///< Of the edges that no other triangle has.
    bool closed = true;      ///< It would be closed on its own.

    bool frayed() const { return free_length > 0; }
  };
  const Sheet& sheet_of(std::uint32_t triangle) const { return facts[sheets[triangle]]; }

  MeshEdges edges;
  Grouping shells;
  Grouping sheets;
  std::vector<Sheet> facts;
  std::vector<bool> against;  ///< Whether a triangle must be turned to agree with its sheet.
};

/// The triangles of a closed mesh by hull: the smallest sets of sheets that are closed on their
/// own. A hull is a closed sheet, or else all the other sheets of one shell.
Grouping hulls_of(const Connections& connections);

}  // namespace orbpack
