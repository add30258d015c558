#pragma once

#include <memory>

#include "orbpack/body.h"

namespace orbpack::space {

/// The oracle of a body's faces or triangles alone: every point is outside. Throws InputError.
std::shared_ptr<const Container> sheet_oracle(const Body& body);

}  // namespace orbpack::space
