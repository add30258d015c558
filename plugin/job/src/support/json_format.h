#pragma once

namespace orbpack::job {

/// The version of the result's JSON. Added fields do not change it.
inline constexpr int json_format = 1;

}  // namespace orbpack::job
