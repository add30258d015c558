#pragma once

#include "orbpack/cut_files.h"
#include "output/cut/labels.h"

// What all files of a plan are made from.

namespace orbpack::job {

const Sheet& sheet_of(const CutOutcome& outcome, std::size_t sheet);

/// The numbers of the chosen sheets among the plan's.
std::vector<std::size_t> chosen_sheets(const CutOutcome& outcome, SheetChoice sheet);

/// For each of the plan's sheets, how far it is moved in the file of this choice.
std::vector<Vec2> offsets_in_file(const CutOutcome& outcome, SheetChoice sheet);

/// The parts on one sheet, as they lie there once it is moved.
std::vector<Profile> profiles_on(const CutOutcome& outcome, std::size_t sheet, const Pose2& move);
std::vector<Label> labels_on(const CutOutcome& outcome, std::size_t sheet, const Pose2& move,
                             const LabelSizes& sizes);

/// The layers of the whole plan and nothing on them, in the order of the work. So a layer has the
/// same color in all its files.
Plot empty_plot(const CutOutcome& outcome);
Plot plot_of(const CutOutcome& outcome, SheetChoice sheet);

}  // namespace orbpack::job
