#pragma once

#include "orbpack/certify.h"

namespace orbpack {

/// Throws std::logic_error unless the certificate is valid. No search returns a packing without it.
void require_valid(const Certificate& certificate);

}  // namespace orbpack
