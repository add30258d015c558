#include "input/parse/decimal_marks.h"

#include <fmt/core.h>

#include "orbpack/errors.h"
#include "support/text.h"

namespace orbpack::job {

void DecimalMarks::note(std::string_view cell, std::size_t line) {
  if (point_line_ == 0 && cell.find('.') != std::string_view::npos) point_line_ = line;
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return;
  if (comma_line_ == 0) {
    comma_line_ = line;
    comma_cell_ = cell;
  }
  const std::size_t digit = cell.find_first_of("0123456789");
  const bool may_group =
      digit < comma && comma - digit <= 3 && cell[digit] != '0' && cell.size() - comma == 4;
  all_may_group_ = all_may_group_ && may_group;
}

void DecimalMarks::check(char separator) const {
  if (comma_line_ == 0) return;
  if (point_line_ != 0) {
    throw InputError(fmt::format(
        "line {} has a comma in {}, but line {} has a decimal point; use one decimal mark and no "
        "thousands separators",
        comma_line_, excerpt(comma_cell_), point_line_));
  }
  // Spreadsheets separate by semicolons just where the comma is the decimal mark.
  if (all_may_group_ && separator != ';') {
    throw InputError(fmt::format(
        "on line {}, {} may have a decimal comma or a thousands separator; save the table with "
        "decimal points",
        comma_line_, excerpt(comma_cell_)));
  }
}

}  // namespace orbpack::job
