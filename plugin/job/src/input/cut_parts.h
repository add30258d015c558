#pragma once

#include <span>

#include "orbpack/cut_outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

/// The flat parts that the orders give, less those of another thickness or material than the
/// request's. A solid that can lie in several ways takes one that suits the `sheets`. Each source's
/// order then states its part in full. The request hears the notices. Throws InputError.
CutParts read_cut_parts(const Request& request, std::span<const PartOrder> orders,
                        std::span<const Sheet> sheets = {});

}  // namespace orbpack::job
