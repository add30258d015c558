#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace orbpack::job {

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

/// Whether the line starts with '#', other than by a spreadsheet's error such as "#N/A".
bool is_comment(std::string_view line);

}  // namespace orbpack::job
