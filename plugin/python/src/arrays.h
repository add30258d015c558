#pragma once

#include <pybind11/pybind11.h>

#include "orbpack/job.h"

// Arrays cross as plain bytes, so that one build serves every release of NumPy.

namespace orbpack::python {

/// From rows of three doubles, and rows of three 32-bit numbers.
Mesh mesh_of(const pybind11::bytes& vertices, const pybind11::bytes& triangles, double unit);
/// From rows of three doubles, and a double for each or none at all.
job::SavedPacking balls_of(const pybind11::bytes& centers, const pybind11::bytes& radii);

/// The centers, and the radius of each.
pybind11::tuple arrays_of(const job::Outcome& outcome);
/// The matrices of four rows, and the number of each one's part in 64 bits.
pybind11::tuple arrays_of(const job::NestOutcome& outcome);
/// The same, and the number of each one's sheet.
pybind11::tuple arrays_of(const job::CutOutcome& outcome);

}  // namespace orbpack::python
