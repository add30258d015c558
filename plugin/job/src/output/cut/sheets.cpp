#include "output/cut/sheets.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace orbpack::job {
namespace {

constexpr const char* sheet_layer = "SHEET";
constexpr const char* outer_layer = "OUTER";
constexpr const char* inner_layer = "INNER";

/// For a laser or an engraving bit.
constexpr LabelSizes engraved{.least = 3, .tallest = 12};

}  // namespace

const Sheet& sheet_of(const CutOutcome& outcome, std::size_t sheet) {
  return outcome.problem.sheets.at(outcome.plan.sheets.at(sheet).kind);
}

std::vector<std::size_t> chosen_sheets(const CutOutcome& outcome, SheetChoice sheet) {
  std::vector<std::size_t> sheets(sheet ? 1 : outcome.plan.sheets.size());
  std::iota(sheets.begin(), sheets.end(), sheet.value_or(0));
  return sheets;
}

std::vector<Vec2> sheet_offsets(const CutOutcome& outcome) {
  constexpr double spacing = 0.05;  // Of a sheet's longer side.
  constexpr double round = 10;      // Offsets are multiples of it, to be easy to take off again.
  std::vector<Vec2> offsets;
  Vec2 corner = Vec2::Zero();  // Where the next may start.
  for (const std::size_t sheet : chosen_sheets(outcome, {})) {
    const Bounds2 box = bounds_of(sheet_of(outcome, sheet).region);
    if (sheet == 0) corner = box.min();
    offsets.emplace_back(round * ((corner - box.min()) / round).array().ceil());
    corner.x() = box.max().x() + offsets.back().x() + spacing * box.sizes().maxCoeff();
  }
  return offsets;
}

std::vector<Vec2> offsets_in_file(const CutOutcome& outcome, SheetChoice sheet) {
  if (!sheet) return sheet_offsets(outcome);
  return std::vector<Vec2>(outcome.plan.sheets.size(), Vec2::Zero());
}

std::vector<Profile> profiles_on(const CutOutcome& outcome, std::size_t sheet, const Pose2& move) {
  std::vector<Profile> profiles;
  for (const PlacedProfile& placed : outcome.plan.placements) {
    if (placed.sheet != sheet) continue;
    profiles.push_back(moved(move * placed.pose, outcome.problem.parts[placed.part].profile));
  }
  return profiles;
}

std::vector<Label> labels_on(const CutOutcome& outcome, std::size_t sheet, const Pose2& move,
                             const LabelSizes& sizes) {
  std::map<std::size_t, std::optional<Label>> known;
  std::vector<Label> labels;
  for (const auto& [part, its_sheet, pose] : outcome.plan.placements) {
    if (its_sheet != sheet) continue;
    if (!known.contains(part)) known[part] = label_of(outcome.problem.parts[part], part + 1, sizes);
    if (const auto& label = known[part]) labels.push_back(moved_label(move * pose, *label));
  }
  return labels;
}

Plot empty_plot(const CutOutcome& outcome) {
  Plot plot;
  plot.add_layer(inner_layer, plot_colors::blue);
  plot.add_layer(outer_layer, plot_colors::red);
  plot.add_layer(sheet_layer, plot_colors::gray);
  plot.add_layer(label_layer, plot_colors::black);
  std::set<std::pair<std::size_t, bool>> seen;
  for (const PlacedProfile& placed : outcome.plan.placements) {
    if (!seen.emplace(placed.part, is_mirrored(placed.pose)).second) continue;
    const Profile profile = moved(placed.pose, outcome.problem.parts[placed.part].profile);
    for (const Mark& mark : profile.marks) plot.add_layer(layer_of(mark));
    for (const Pocket& pocket : profile.pockets) plot.add_layer(layer_of(pocket));
  }
  // The cuts had the first pick of the colors, but are the last of the work.
  std::rotate(plot.layers.begin(), plot.layers.begin() + 2, plot.layers.end());
  return plot;
}

Plot plot_of(const CutOutcome& outcome, SheetChoice sheet) {
  Plot plot = empty_plot(outcome);
  const std::vector<Vec2> offsets = offsets_in_file(outcome, sheet);
  for (const std::size_t k : chosen_sheets(outcome, sheet)) {
    const Pose2 move(Eigen::Translation2d(offsets.at(k)));
    plot.add(moved(move, sheet_of(outcome, k).region), sheet_layer, sheet_layer);
    const std::vector<Profile> parts = profiles_on(outcome, k, move);
    for (const std::size_t next : cutting_order(parts)) {
      plot.add(parts[next], outer_layer, inner_layer);
    }
    std::ranges::move(labels_on(outcome, k, move, engraved), std::back_inserter(plot.labels));
  }
  return plot;
}

void write_dxf(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet) {
  write_dxf(out, plot_of(outcome, sheet));
}

void write_remnant_dxf(std::ostream& out, const Region& remnant, std::optional<double> thickness) {
  Plot plot{.thickness = thickness};
  plot.add_layer(sheet_layer, plot_colors::gray);
  plot.add(remnant, sheet_layer, sheet_layer);
  write_dxf(out, plot);
}

}  // namespace orbpack::job
