#include "input/parse/packing_csv.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/parse/csv_cells.h"
#include "input/parse/csv_layout.h"
#include "input/parse/decimal_marks.h"
#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Radii this close are one radius, rounded in different ways.
constexpr double same_radius = 1e-9;
constexpr const char* header_hint =
    "; if the columns are not x,y,z,r, add a header that names them";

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
    if (layout_.radius) saved.radii.push_back(radius(*layout_.radius));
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

  double radius(const Column& column) {
    const double value = number(column);
    if (value > 0) return value;
    throw InputError(fmt::format("on line {}, the radius is not positive{}", line_,
                                 layout_.has_header ? "" : header_hint));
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

void merge_equal_radii(SavedPacking& saved) {
  if (saved.radii.empty()) return;
  const auto [least, greatest] = std::ranges::minmax(saved.radii);
  if (greatest - least > same_radius * least) return;
  saved.radius = greatest;
  saved.radii = std::vector<double>();
}

/// Four columns with no header may also be a number and a center.
void refuse_numbered_rows(const SavedPacking& saved) {
  const double first = saved.centers.front().x();
  if (first != 0 && first != 1) return;
  for (std::size_t i = 0; i < saved.centers.size(); ++i) {
    if (saved.centers[i].x() != first + static_cast<double>(i)) return;
  }
  throw InputError(fmt::format("its first column seems to number the rows{}", header_hint));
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
  if (layout.radius) saved.radii.reserve(count);
  RowReader reader(layout);
  for_each_row(text, layout, [&](const Line& line) { reader.read(line, saved); });
  reader.finish();
  merge_equal_radii(saved);
  if (!layout.has_header && !saved.radii.empty()) refuse_numbered_rows(saved);
  return saved;
}

}  // namespace orbpack::job
