#pragma once

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

/// The curves of a drawing, by what their layers and kinds of line say.
struct Selection {
  std::vector<Curve> cuts;  ///< Some may yet turn out to be marks.
  std::vector<Curve> marks;
  std::vector<Curve> pockets;
  std::vector<Curve> center_lines;  ///< One that runs from edge to edge is a bend line.
};

/// If nothing is drawn as a cut, what comes nearest to one is taken for it.
Selection select_curves(Drawing& drawing);

/// "on the layer 'BEND'", or "in red", for a notice.
std::string pen_text(const Pen& pen);

}  // namespace orbpack::drawing
