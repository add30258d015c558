#pragma once

#include "orbpack/cutting.h"
#include "output/report/page.h"

namespace orbpack {

/// What the report of a nest shows.
struct NestPage {
  const NestModel& model;
  const Body& stock;
  Bounds bounds;                     ///< The stock's.
  std::optional<Vec3> plate_normal;  ///< Set if it is a plate.
  std::optional<report::Used> used;
  std::string title;
  report::Rows figures;
  report::Rows parts;  ///< For each kind, its name and how many there are.
};

/// Writes an A4 page of SVG with a list of the parts and the key figures. Parts that span a plate
/// get one large view from above, and others a shaded view and three dimensioned ones.
void write_nest_page(std::ostream& out, const NestPage& page);

}  // namespace orbpack
