#pragma once

#include <TopoDS_Face.hxx>

#include "profile/lying.h"

namespace orbpack::profiling {

/// What a face is that is neither level nor upright. `spans` is whether it runs from side to side.
Feature feature_of(const TopoDS_Face& face, const Vec3& up, bool spans);

/// As FlatPart::unseen_faces.
Eigen::Matrix4d moments_of(const TopoDS_Face& face);

}  // namespace orbpack::profiling
