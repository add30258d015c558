#pragma once

#include <ostream>
#include <string_view>

#include "orbpack/periodic.h"
#include "orbpack/request.h"

// The formats that list each ball's center and size for other programs, with 17 digits.

namespace orbpack::job {

/// "metres".
std::string_view unit_words(DataUnit unit);

/// The header names any unit but the millimetre.
void write_balls_csv(std::ostream& out, const Packing& packing, DataUnit unit);

/// VTK's XML PolyData: a vertex for each ball, with the arrays radius and diameter.
void write_balls_vtp(std::ostream& out, const Packing& packing, DataUnit unit);

/// A data file for `atom_style sphere` of LAMMPS, which LIGGGHTS reads too.
void write_balls_lammps(std::ostream& out, const Packing& packing, const Bounds& box,
                        const Periodic& periodic, DataUnit unit);

}  // namespace orbpack::job
