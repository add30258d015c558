#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/parse/csv_cells.h"

namespace orbpack::job {

/// A file with no numbers this far down is not a table.
inline constexpr std::size_t most_title_lines = 100;

struct Column {
  std::size_t index = 0;
  double factor = 1;  ///< Turns a cell into millimetres, and a diameter into a radius.
};

/// Where a table keeps its balls.
struct CsvLayout {
  char separator = ',';
  std::size_t first_line = 1;  ///< Rows start here, below any title and header.
  std::size_t width = 0;       ///< The most cells in a row.
  bool has_header = false;
  std::array<Column, 3> center;
  std::optional<Column> radius;
};

/// Works out the layout from the top of a table. Throws InputError, naming the line, where that
/// would take a guess.
CsvLayout find_csv_layout(std::string_view text);

/// The cells of a header, which may be written as a comment.
Cells header_cells(std::string_view line, char separator);

/// The runs of letters in a heading, in lower case: "centerX (mm)" has center, x and mm.
std::vector<std::string> words_of(std::string_view heading);

/// The millimetres in the unit that a heading names, as in "x (cm)", "x [cm]" or "x_cm".
/// Throws InputError if what is in brackets is no unit.
double unit_of(std::string_view typed);

/// Whether the line starts with '#', other than by a spreadsheet's error such as "#N/A".
bool is_comment(std::string_view line);

}  // namespace orbpack::job
