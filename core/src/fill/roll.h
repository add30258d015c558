#pragma once

#include "fill/filling.h"

namespace orbpack {

/// Lets each hard ball fall and roll by itself, until others or the wall hold it up. They touch at
/// `play` times their pitch, and stay valid.
void roll_down(Filling& filling, Balls& balls, double play);

}  // namespace orbpack
