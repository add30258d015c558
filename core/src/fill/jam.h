#pragma once

#include "fill/filling.h"

namespace orbpack {

/// The fullest bed that is still random. Its radii are a beginning of the sequence, kind by kind,
/// unless some had to be given up. A looser bed is offered as the best so far on the way.
Balls jam(Filling& filling);

}  // namespace orbpack
