#pragma once

#include <TopoDS_Face.hxx>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

/// Where the faces of a shape fail to close, as "it is not closed: ..."; nothing if they do close.
std::optional<std::string> opening(const TopoDS_Shape& shape);

/// A box around a shape with faces, up to twice too large. Throws InputError if it has no end.
Bounds loose_bounds(const TopoDS_Shape& shape);

/// A shell for each set of a shape's faces that hang together by the edges they share.
std::vector<TopoDS_Shape> shells_of(const TopoDS_Shape& shape);

/// A solid made of closed shells.
struct Filled {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  TopoDS_Shape solid;
  std::size_t outer;  ///< The number of its outer shell.
};

/// The solids that closed shells bound. A shell wholly inside another is its void; one that
/// encloses nothing is passed over. The shells may be edited.
std::vector<Filled> fill_shells(const std::vector<TopoDS_Shape>& shells);

}  // namespace orbpack
