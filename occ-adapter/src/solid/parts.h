#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

namespace orbpack {

/// Loose faces that belong together.
struct LoosePart {
  std::vector<TopoDS_Face> faces;
  bool closes = true;    ///< Each of its edges has a mate within it.
  bool touches = false;  ///< It has an edge in common with another part.
};

/// Sorts loose faces into parts, by the edges that lie within `tolerance` of each other. Where
/// parts touch, four or more faces meet at an edge, and sewing would pair them by chance.
std::vector<LoosePart> loose_parts(const std::vector<TopoDS_Face>& faces, double tolerance);

}  // namespace orbpack
