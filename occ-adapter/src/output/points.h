#pragma once

#include <gp_Pnt.hxx>

#include "orbpack/geometry.h"

namespace orbpack::output {

inline gp_Pnt to_point(const Vec3& x) { return {x.x(), x.y(), x.z()}; }
inline Vec3 to_vector(const gp_Pnt& x) { return {x.X(), x.Y(), x.Z()}; }

}  // namespace orbpack::output
