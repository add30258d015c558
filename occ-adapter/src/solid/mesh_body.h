#pragma once

#include <optional>

#include "orbpack/open_bodies.h"

namespace orbpack {

/// Whether a shape has a face without a surface, as one of a tessellated STEP file is.
bool is_tessellated(const TopoDS_Shape& shape);

/// The triangles that the faces of a shape carry. Throws InputError if one has none.
Mesh stored_triangles(const TopoDS_Shape& shape);

/// One of a file's items, mended. If it stays open, it keeps its place among the others whatever
/// the role, and `fault` says where it is open. Throws InputError.
Body mesh_body(std::string name, std::span<const Mesh> solids, std::span<const Mesh> negatives,
               Role role, std::optional<std::string>& fault);

}  // namespace orbpack
