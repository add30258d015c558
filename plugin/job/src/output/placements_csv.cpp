#include "output/placements_csv.h"

#include "orbpack/cut_files.h"
#include "output/center_rows.h"
#include "support/json_format.h"

namespace orbpack::job {
namespace {

/// A cell that a spreadsheet takes for text, at whichever separator it splits the line.
std::string text_cell(std::string_view text) {
  std::string cell = "\"";
  bool starts_cell = true;
  for (const char c : text) {
    if (starts_cell && std::string_view("=+-@").find(c) != std::string_view::npos) cell += '\'';
    cell.append(c == '"' ? 2 : 1, c);
    starts_cell = c == ';' || c == ',' || (starts_cell && (c == ' ' || c == '"'));
  }
  return cell + '"';
}

void write_placement(std::ostream& out, std::size_t part, std::string_view name, const Pose& pose) {
  out << std::to_string(part + 1) << ',' << text_cell(name);
  for (int row = 0; row < 3; ++row) out << ',' << exact_text(pose(row, 3));
  for (int entry = 0; entry < 9; ++entry) out << ',' << exact_text(pose(entry / 3, entry % 3));
}

}  // namespace

void write_placements_csv(std::ostream& out, const NestOutcome& outcome) {
  out << placements_header << '\n';
  for (const auto& [part, pose] : outcome.placements) {
    write_placement(out, part, outcome.parts[part].order.name, pose);
    out << '\n';
  }
}

void write_placements_csv(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet) {
  out << placements_header << ",stock\n";
  for (const PlacedProfile& placed : outcome.plan.placements) {
    if (sheet && placed.sheet != *sheet) continue;
    write_placement(out, placed.part, outcome.problem.parts[placed.part].name,
                    solid_pose(outcome, placed));
    out << ',' << std::to_string(placed.sheet + 1) << '\n';
  }
}

}  // namespace orbpack::job
