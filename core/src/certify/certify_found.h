#pragma once

#include "orbpack/certify.h"

namespace orbpack {

/// As `certify`, but throws std::logic_error unless the packing is valid. No search returns one
/// without it.
Certificate certify_found(const Container& container, const Packing& packing, double gap,
                          double margin, int threads, const Periodic& periodic = {});

}  // namespace orbpack
