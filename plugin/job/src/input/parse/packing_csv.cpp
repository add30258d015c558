#include "input/parse/packing_csv.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/parse/csv_cells.h"
#include "input/parse/csv_layout.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Radii this close are one radius, rounded in different ways.
constexpr double same_radius = 1e-9;

/// Tells decimal commas from thousands separators, by all the numbers of a table.
class DecimalMarks {
 public:
  void note(std::string_view cell, std::size_t line) {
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

  void check(char separator) const {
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

 private:
  std::size_t point_line_ = 0;
  std::size_t comma_line_ = 0;
  std::string_view comma_cell_;
  bool all_may_group_ = true;
};

class RowReader {
 public:
  explicit RowReader(const CsvLayout& layout) : layout_(layout) {}

  void read(const Line& line, SavedPacking& saved) {
    line_ = line.number;
    split_cells(line.text, layout_.separator, cells_);
    if (cells_.size() > layout_.width) {
      throw InputError(fmt::format("line {} has {} columns, but the {} has {}", line_,
                                   cells_.size(), layout_.has_header ? "header" : "first row",
                                   layout_.width));
    }
    const auto& [x, y, z] = layout_.center;
    if (!layout_.has_header && x.index > 0 && !cells_.empty() && !cells_[0].empty()) {
      throw InputError(fmt::format("line {} has no number in column 1, but line {} has",
                                   layout_.first_line, line_));
    }
    saved.centers.push_back(Vec3{number(x), number(y), number(z)});
    if (layout_.radius) keep_radius(number(*layout_.radius), saved.radius);
  }

  void finish() const { marks_.check(layout_.separator); }

 private:
  double number(const Column& column) {
    if (column.index >= cells_.size() || cells_[column.index].empty()) {
      throw InputError(fmt::format("line {} has no number in column {}", line_, column.index + 1));
    }
    const std::string_view cell = cells_[column.index];
    const auto value = cell_number(cell);
    if (!value || !std::isfinite(*value)) {
      throw InputError(fmt::format("on line {}, {} is not a plain number", line_, excerpt(cell)));
    }
    marks_.note(cell, line_);
    return *value * column.factor;
  }

  void keep_radius(double radius, std::optional<double>& kept) const {
    const std::string_view hint =
        layout_.has_header ? "" : "; if the columns are not x,y,z,r, add a header that names them";
    if (radius <= 0) {
      throw InputError(fmt::format("on line {}, the radius is not positive{}", line_, hint));
    }
    const double before = kept.value_or(radius);
    if (std::abs(radius - before) > same_radius * before) {
      throw InputError(
          fmt::format("line {} has the radius {} and the lines above have {}, but all balls must "
                      "be equal{}",
                      line_, radius, before, hint));
    }
    kept = std::max(radius, before);
  }

  CsvLayout layout_;
  DecimalMarks marks_;
  Cells cells_;
  std::size_t line_ = 0;
};

/// Calls `visit` with each line that should hold a ball.
void for_each_row(std::string_view text, const CsvLayout& layout, const auto& visit) {
  Lines lines(text);
  while (const auto line = lines.next()) {
    if (line->number >= layout.first_line && !is_comment(line->text)) visit(*line);
  }
}

}  // namespace

SavedPacking parse_packing_csv(std::string_view text) {
  const CsvLayout layout = find_csv_layout(text);

  // Counting first refuses too many balls at once, and spares the centers' growth by doubling.
  std::size_t count = 0;
  for_each_row(text, layout, [&](const Line&) {
    if (++count > max_balls) {
      throw InputError(fmt::format("it has more than the limit of {} balls", max_balls));
    }
  });

  SavedPacking saved;
  saved.centers.reserve(count);
  RowReader reader(layout);
  for_each_row(text, layout, [&](const Line& line) { reader.read(line, saved); });
  reader.finish();
  return saved;
}

}  // namespace orbpack::job
