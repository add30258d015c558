#pragma once

#include <TopoDS_Face.hxx>

#include "profile/projection.h"

namespace orbpack::profiling {

/// A face of a solid, as it is seen along the z axis of a frame.
struct SeenFace {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  TopoDS_Face face;
  double low = HUGE_VAL, high = -HUGE_VAL;
  /// The outlines of what looks up, and of what looks down, each with that on its left.
  Region up = {}, down = {};

  bool is_wall() const { return up.empty() && down.empty(); }
  /// Whether it curves from the one way to the other, as a bullnose does.
  bool looks_both_ways() const { return !up.empty() && !down.empty(); }
};

/// A face is a wall if it leans by less than the projection's tolerance over this `thickness`.
SeenFace seen(const TopoDS_Face& face, Projection& projection, double thickness);

}  // namespace orbpack::profiling
