#pragma once

#include <array>
#include <string>

#include "orbpack/geometry.h"

namespace orbpack {

/// Which letters a stack's layers may have.
struct StackingRule {
  std::string name;
  /// One period of the letters. Empty allows any in which no two neighbors are alike.
  std::string period;

  /// From Options::stacking. Throws InputError.
  static StackingRule parse(const std::string& text);
};

/// Layers of nodes in rows along x, at least a pitch apart. A layer's letter tells its shift.
struct Layering {
  double step;                 ///< Between the nodes of a row.
  Vec2 next_row;               ///< From a row's node to one of the next row.
  std::array<Vec2, 3> shifts;  ///< Of the letters A, B and C.
  double height;               ///< Between layers.

  /// The paper's hexagonal layers of touching balls, for any Barlow stacking.
  static Layering hexagonal(double pitch);
  /// Staggered rows, spread out, with B in the hollows of A. Spread rows let the layers sink.
  static Layering staggered(double pitch, double step, double row_distance);
  /// Rows in line, with B in the hollows of A. With a pitch for both distances that is FCC.
  static Layering rectangular(double pitch, double step, double row_distance);
  /// The same layers, each right on top of the last.
  Layering stacked_straight(double pitch) const;
};

/// Layers in space. Layer 0 passes through the pose's origin.
struct Stack {
  Layering layering;
  StackingRule rule;
  Pose pose;
};

/// "fcc", "hcp" or "barlow", for the letters of hexagonal layers.
std::string barlow_name(const std::string& layers);

}  // namespace orbpack
