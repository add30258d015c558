#pragma once

#include <gp_Pnt.hxx>

#include "orbpack/geometry.h"

namespace orbpack {

inline gp_Pnt to_point(const Vec3& x) { return {x.x(), x.y(), x.z()}; }

/// A point, vector or direction of OpenCASCADE's.
template <class Xyz>
Vec3 to_vector(const Xyz& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}

}  // namespace orbpack
