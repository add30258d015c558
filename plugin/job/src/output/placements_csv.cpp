#include "output/placements_csv.h"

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

}  // namespace

void write_placements_csv(std::ostream& out, const NestOutcome& outcome) {
  out << placements_header << '\n';
  for (const auto& [part, pose] : outcome.placements) {
    out << std::to_string(part + 1) << ',' << text_cell(outcome.parts[part].order.name);
    for (int row = 0; row < 3; ++row) out << ',' << exact_text(pose(row, 3));
    for (int entry = 0; entry < 9; ++entry) out << ',' << exact_text(pose(entry / 3, entry % 3));
    out << '\n';
  }
}

}  // namespace orbpack::job
