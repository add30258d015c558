#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "orbpack/model.h"
#include "orbpack/size_colors.h"
#include "output/report/page.h"

namespace orbpack {

/// What the report of a packing shows.
struct PackingPage {
  const Model& model;
  const Body& container;
  std::string title;
  /// The key figures, as label and value, in the order of their rows.
  std::vector<std::pair<std::string, std::string>> figures;
  /// The container's, if they are at hand.
  std::optional<Bounds> bounds = {};
  std::optional<report::Used> used = {};
  /// For the charts. Unlike the model, they count no periodic images.
  std::optional<SizeColors> histogram = {};
  std::vector<PorosityAt> profile = {};
  bool periodic = false;  ///< The balls are then drawn within the box's outline only.
};

/// Writes an A4 page of SVG: a shaded view of the balls in the container's outline, three
/// dimensioned views, the key figures and any charts.
void write_packing_page(std::ostream& out, const PackingPage& page);

}  // namespace orbpack
