#pragma once

#include <filesystem>
#include <vector>

#include "orbpack/open_bodies.h"
#include "orbpack/outcome.h"
#include "orbpack/request.h"

// Reads what a request names. Each function throws InputError.

namespace orbpack::job {

std::vector<std::filesystem::path> input_files(const Request& request);

/// The exact container that the source spells out, or null. A file of that name comes first.
std::shared_ptr<const Container> exact_container(const ShapeSource& source);

/// The bodies of a file, a host's shape or a spec: at least one.
std::vector<Body> bodies_in(const ShapeSource& source, double unit, Role role = Role::container);

Part read_part(const ShapeSource& source, double unit);

/// The request's sizes, which it must have, checked. What was assumed joins the `notices`.
Sizes read_sizes(const Request& request, std::vector<std::string>& notices);

/// From our JSON, a table, or the sphere solids of a STEP file.
SavedPacking read_packing(const PackingSource& source);

/// The packing or the nest that a request is to start from, to verify or to export.
SavedResult read_saved(const Request& request);

}  // namespace orbpack::job
