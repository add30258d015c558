#pragma once

#include <TopoDS_Shape.hxx>
#include <optional>

#include "orbpack/body.h"
#include "orbpack/packing.h"

namespace orbpack {

/// A real part to nest, with the smallest ball around its true faces.
struct Part {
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
  /// Hollow the balls out of the container, as one solid. Needs a positive gap and margin.
  bool cavities = false;
  /// Make each sphere solid of two faces, for importers that drop a sphere of one.
  bool halves = false;
};

/// The model as a shape: a compound with a solid for each ball and then the container, or the
/// one hollow solid.
TopoDS_Shape make_shape(const Model& model);

}  // namespace orbpack
