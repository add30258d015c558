#pragma once

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

/// In millimetres. They are less for a drawing so small that its unit may be wrong.
struct Tolerances {
  explicit Tolerances(const Bounds2& extent);

  double gap;   ///< Loose ends are joined across this.
  double snap;  ///< Curves are one within this.
  double tab;   ///< A cut may be broken for this far, to hold its part in the sheet.
};

/// A counterclockwise loop that does not cross itself.
struct Contour : Curve {
  /// The loop may run either way. All else is taken from `like`.
  Contour(Loop loop, const Curve& like, bool is_face = false);

  double area;
  bool shares_edges;  ///< Whether it is one of the faces that loose curves divide.
};

struct Joined {
  std::vector<Contour> contours;
  std::vector<Curve> strokes;  ///< What stays open.
};

/// Joins the open curves into loops. Those of one group and pen are joined first, then those of
/// one pen, then all, and last those with tabs. A curve that crosses a loop which is closed by then
/// does not divide it.
Joined join(std::vector<Curve> curves, const std::vector<Pen>& pens, const Tolerances& tolerances,
            Notices& notices);

}  // namespace orbpack::drawing
