#pragma once

#include <TopoDS_Shape.hxx>
#include <functional>
#include <map>
#include <string>

#include "orbpack/body.h"

// Solids for the tests, each about 10 mm across.

namespace orbpack::testing {

/// Every kind of surface, with seams, poles, apexes, voids, fillets and creases, by name.
const std::map<std::string, std::function<TopoDS_Shape()>>& test_solids();

TopoDS_Shape test_solid(const std::string& name);
/// The same shape with every face and edge as a B-spline.
TopoDS_Shape as_b_splines(const TopoDS_Shape& shape);
/// Turned about no special axis, and moved.
TopoDS_Shape askew(const TopoDS_Shape& shape);
TopoDS_Shape compound_of(const std::vector<TopoDS_Shape>& shapes);

/// The container of a shape with one solid.
std::shared_ptr<const Container> container_of(const TopoDS_Shape& shape,
                                              Recognition recognition = Recognition::on);

}  // namespace orbpack::testing
