#pragma once

#include <TopoDS_Shape.hxx>
#include <functional>
#include <map>
#include <string>

#include "orbpack/geometry.h"

namespace orbpack::testing {

struct TestVessel {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  TopoDS_Shape shape;
  TopoDS_Shape inner;  ///< The solid that it holds.
};

/// Vessels about 100 mm across, with walls or of one sheet, by name.
const std::map<std::string, std::function<TestVessel()>>& test_vessels();

/// A solid cylinder between the centers of its ends.
TopoDS_Shape shaft(const Vec3& from, const Vec3& to, double radius);
TopoDS_Shape block(const Vec3& low, const Vec3& high);

}  // namespace orbpack::testing
