#pragma once

#include <ostream>

#include "orbpack/cut_outcome.h"
#include "orbpack/nest_model.h"

// The files of a cutting plan, and the figures that they share with its summary. Parts and sheets
// are numbered from 1 there, in the order of the problem's parts and the plan's sheets.

namespace orbpack::job {

/// One of the plan's sheets, from 0, in its own coordinates. None is all of them, side by side.
using SheetChoice = std::optional<std::size_t>;

/// How far each of the plan's sheets is moved when they lie side by side. The first stays.
std::vector<Vec2> sheet_offsets(const CutOutcome& outcome);

/// From the coordinates of a part's body, or else of its profile, to those of its own sheet, whose
/// underside is z = 0. A part that lies face down is turned over, and not mirrored.
Pose solid_pose(const CutOutcome& outcome, const PlacedProfile& placed);

// The writers fill a binary stream, whose state the caller checks.

void write_dxf(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet = {});
/// The same layers as the DXF, at true size.
void write_svg(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet = {});
/// The report: an overview, and a page for each sheet. Of one, its page and the notices.
void write_html(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet = {});
/// A sheet for another job, such as `remnant_of` in orbpack/remnant.h gives. It must not be empty.
void write_remnant_dxf(std::ostream& out, const Region& remnant,
                       std::optional<double> thickness = {});

/// The parts as solids, or as faces where no thickness is known. The model's first kinds are the
/// problem's parts, with an empty shape for any that is not placed there. Its placements are in the
/// plan's order, and its container is the sheets.
NestModel model_of(const CutOutcome& outcome, SheetChoice sheet = {}, bool with_sheets = false);

/// Throws InputError if the format cannot take the problem's parts: they are too many, or it holds
/// no faces and a thickness is unknown. A host can ask before the search, with an empty plan.
void check_limits(ModelFormat format, const CutOutcome& outcome);

/// Of one sheet, or summed over several.
struct CutFigures {
  std::optional<double> thickness = {};  ///< None if unknown, or if the sheets differ in it.
  std::size_t sheets = 0;
  std::size_t parts = 0;
  std::vector<std::size_t> counts = {};  ///< The copies of each of the problem's parts.
  double sheet_area = 0;
  double part_area = 0;
  double cut_length = 0;  ///< Of the parts' outlines and through holes.
  /// How much of the last of the sheets is used: from its low end to a margin beyond the parts.
  double length = 0;
  Axis along = Axis::x;

  double yield() const { return sheet_area > 0 ? part_area / sheet_area : 0; }
};

CutFigures cut_figures(const CutOutcome& outcome, SheetChoice sheet = {});
/// For each run of the plan's sheets whose thicknesses agree.
std::vector<CutFigures> figures_by_thickness(const CutOutcome& outcome);

}  // namespace orbpack::job
