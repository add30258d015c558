#pragma once

#include "orbpack/container.h"

namespace orbpack::combining {

/// A probe of the space around an obstacle, which must outlive it.
std::unique_ptr<Probe> outside_probe(const Container& obstacle);

}  // namespace orbpack::combining
