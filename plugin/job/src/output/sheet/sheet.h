#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "orbpack/model.h"

namespace orbpack {

/// What a drawing shows.
struct Sheet {
  const Model& model;
  const Body& container;
  std::string title;
  /// The key figures, as label and value, in the order of their rows.
  std::vector<std::pair<std::string, std::string>> figures;
  /// The container's, if they are at hand.
  std::optional<Bounds> bounds = {};
};

/// Writes an A4 page of SVG: a shaded view of the balls in the container's outline, three
/// dimensioned views and the key figures.
void write_sheet(std::ostream& out, const Sheet& sheet);

}  // namespace orbpack
