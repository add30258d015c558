#pragma once

#include <string_view>

#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// The nest in a result's JSON, of which only the parts' "file" and the "placements" are required.
/// It has at least one placement. Throws InputError.
SavedNest parse_nest_json(std::string_view text);

/// The same for a cutting plan, which also requires the "file" of each in its "supply", the
/// "stocks", and the "stock" of each placement.
SavedCut parse_cut_json(std::string_view text);

}  // namespace orbpack::job
