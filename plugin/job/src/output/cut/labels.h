#pragma once

#include <optional>

#include "orbpack/cut_plan.h"
#include "orbpack/plot.h"

namespace orbpack::job {

/// The heights of a label's capital letters, in millimetres.
struct LabelSizes {
  double least;  ///< That is legible. Only a number alone is made smaller.
  double tallest;
};

/// The part's number, and its name if that fits, within its material. It keeps clear of pockets and
/// marks where it can. There is none for a part that is a mere line.
std::optional<Label> label_of(const CutPart& part, std::size_t number, const LabelSizes& sizes);

/// It still reads from left to right, or else upward.
Label moved_label(const Pose2& pose, Label label);

}  // namespace orbpack::job
