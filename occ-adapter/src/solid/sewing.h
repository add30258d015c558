#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

namespace orbpack {

/// Shells that share nothing with the faces from which they were made.
struct Sewn {
  struct Shell {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
    TopoDS_Shape shape;
    bool had_gaps;  ///< Its faces did not share their edges.
  };
  std::vector<Shell> closed;
  std::vector<TopoDS_Shape> open;
};

/// Joins loose faces along their common edges, part by part, and across the least gaps that do.
Sewn sew(const std::vector<TopoDS_Face>& faces);

}  // namespace orbpack
