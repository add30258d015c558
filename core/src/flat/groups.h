#pragma once

#include "flat/order/order.h"

namespace orbpack::flat {

/// Parts that share sheets.
struct Group {
  std::optional<double> thickness;  ///< That which has most of their area.
  std::vector<Kind> kinds;
  std::vector<Bin> bins;
};

/// By rising thickness. Each part is in one, also if it fits on none of that group's sheets.
std::vector<Group> groups_of(const CutProblem& problem);

}  // namespace orbpack::flat
