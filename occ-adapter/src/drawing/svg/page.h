#pragma once

#include <pugixml.hpp>

#include "drawing/curves/plotter.h"

namespace orbpack::drawing {

/// The true size of an SVG.
struct Page {
  /// From user units to millimetres, with y up from the page's lower edge.
  Transform from_user;
  Bounds2 bounds;  ///< In millimetres; empty if it has no size.
  Vec2 viewport;   ///< In user units: what 100% is.
  double pixels_per_inch;
};

/// `root` is of a document that was parsed with its comments. A guess gets a notice.
Page page_of(const pugi::xml_node& root, std::optional<double> unit, Notices& notices);

}  // namespace orbpack::drawing
