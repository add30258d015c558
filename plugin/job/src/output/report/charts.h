#pragma once

#include <span>
#include <string>

#include "orbpack/size_colors.h"
#include "output/report/view.h"

// The charts of a bed, each with its title and its scales within the area.

namespace orbpack::report {

/// Each class's share of the balls' volume, in the color that its balls have.
std::string size_histogram(const SizeColors& sizes, const Area& area);

std::string porosity_chart(std::span<const PorosityAt> profile, const Area& area);

}  // namespace orbpack::report
