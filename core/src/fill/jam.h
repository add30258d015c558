#pragma once

#include "fill/filling.h"

namespace orbpack {

/// The fullest bed that is still random. Its radii are a beginning of the sequence, kind by kind,
/// unless some had to be given up. Looser beds are offered as the best so far on the way.
Balls jam(Filling& filling);

/// The factor that an effort puts on all iterations of a jam.
double patience_at(Effort effort);

}  // namespace orbpack
