#pragma once

namespace orbpack::job {

/// The version of the result's JSON. Added fields do not change it.
inline constexpr int json_format = 1;
inline constexpr int mixed_json_format = 2;
inline constexpr int nest_json_format = 2;
inline constexpr int cut_json_format = 3;

/// The first line of a nest's CSV.
inline constexpr const char* placements_header =
    "part,name,x,y,z,m11,m12,m13,m21,m22,m23,m31,m32,m33";

/// How a LAMMPS data file begins.
inline constexpr const char* lammps_title = "LAMMPS data file";

}  // namespace orbpack::job
