#pragma once

#include <TopoDS_Shape.hxx>
#include <optional>

#include "orbpack/body.h"
#include "orbpack/packing.h"

namespace orbpack {

/// A real part to nest, with the smallest ball around its true faces.
struct Part {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  Body body;
  Ball ball;
  double volume = 0;
};

/// Throws InputError if the body cannot be nested.
Part make_part(const Body& body);

/// The body enlarged by `factor` about the point `pivot`.
Body scaled(const Body& body, double factor, const Vec3& pivot);

/// What goes into a host's model or a CAD file.
struct Model {
  Packing packing;
  /// Copies of this part stand in for the sphere solids, its ball on each center.
  std::optional<Part> part;
  /// The container, when it is to be included.
  std::optional<Body> container;
  /// Hollow the balls out of the container's first solid. Needs `container`, no `part`, and a
  /// packing with a positive gap and margin.
  bool cavities = false;
  /// Make each sphere solid of two faces, for importers that drop a sphere of one. So too a
  /// container or a part of one face.
  bool halves = false;
  /// The packing's margin. A wall of triangles is made fine enough that no cavity breaks through.
  double margin = 0;
};

/// The model as a shape: a compound with a solid for each ball and then the container, or the
/// one hollow solid. Balls of one size share their geometry, and a mesh becomes a solid of flat
/// faces. Throws InputError if there are more solids or faces than a BREP file may have.
TopoDS_Shape make_shape(const Model& model);

/// The reverse of `make_shape`: the sphere solids of a shape in their order, or the cavities of one
/// hollow solid. One other solid is taken for the container and passed over. Throws InputError if
/// there are no balls, or if there are more solids of another form.
Packing packing_of(const TopoDS_Shape& shape);

}  // namespace orbpack
