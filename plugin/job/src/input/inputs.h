#pragma once

#include <filesystem>
#include <vector>

#include "orbpack/outcome.h"
#include "orbpack/request.h"

// Reads what a request names. Each function throws InputError.

namespace orbpack::job {

std::vector<std::filesystem::path> input_files(const Request& request);

/// The request's container, or all of its bodies if there are several and it names none.
std::variant<ContainerShape, std::vector<Body>> open_or_list(const Request& request);

Survey listing(const std::vector<Body>& bodies);

ContainerShape scaled(const ContainerShape& container, const Scaling& scaling);

Part read_part(const ShapeSource& source, double unit);

/// From our JSON, a table, or the sphere solids of a STEP file.
SavedPacking read_packing(const PackingSource& source);

}  // namespace orbpack::job
