#include "input/parse/csv_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "input/parse/csv_cells.h"
#include "input/parse/quantity.h"
#include "orbpack/errors.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

enum Meaning { x, y, z, radius, diameter };
constexpr std::array<std::string_view, 5> role_names = {"x", "y", "z", "radius", "diameter"};

struct Heading {
  Meaning role;
  std::size_t index;
  std::string_view text;
};

/// East Asian keyboards type brackets of their own.
std::string with_plain_brackets(std::string_view heading) {
  std::string plain(heading);
  for (const auto& [wide, narrow] : {std::pair<std::string_view, const char*>("\uFF08", "("),
                                     {"\uFF09", ")"},
                                     {"\uFF3B", "["},
                                     {"\uFF3D", "]"}}) {
    if (const std::size_t at = plain.find(wide); at != std::string::npos)
      plain.replace(at, wide.size(), narrow);
  }
  return plain;
}

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  return cells;
}

/// The separator that makes a row of numbers of the line, if any does. A row with a slip in it
/// counts, so that it is reported and not passed over as a title.
std::optional<char> row_separator(std::string_view line) {
  std::optional<char> best;
  std::ptrdiff_t best_score = 0;
  for (const char separator : separators) {
    const Cells cells = cells_of(line, separator);
    const auto numbers = std::count_if(cells.begin(), cells.end(), cell_number);
    const auto others = std::ssize(cells) - numbers - std::count(cells.begin(), cells.end(), "");
    const bool row = (numbers >= 2 && numbers > others) || (numbers >= 3 && separator != ' ');
    if (row && (!best || numbers - others > best_score)) {
      best = separator;
      best_score = numbers - others;
    }
  }
  return best;
}

std::optional<Meaning> role_of(std::string_view heading) {
  for (const std::string& word : words_of(heading)) {
    for (const Meaning axis : {x, y, z}) {
      for (const std::string_view stem : {"", "c", "p", "pos", "center", "centre"}) {
        const std::string name(role_names[axis]);
        if (word == std::string(stem) + name || word == name + std::string(stem)) return axis;
      }
    }
    if (word == "r" || word == "rad" || word == "radius" || word == "radii") return radius;
    if (word == "d" || word == "dia" || word == "diam" || word == "diameter") return diameter;
  }
  return std::nullopt;
}

std::vector<Heading> headings_of(const Cells& cells) {
  std::vector<Heading> headings;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (const auto role = role_of(cells[i])) headings.push_back({*role, i, cells[i]});
  }
  return headings;
}

std::optional<Column> column_of(Meaning role, const std::vector<Heading>& headings) {
  std::optional<Column> column;
  for (const Heading& heading : headings) {
    if (heading.role != role) continue;
    if (column) throw InputError(fmt::format("two columns may be {}", role_names[role]));
    column = Column{heading.index, unit_of(heading.text) / (role == diameter ? 2 : 1)};
  }
  return column;
}

/// The layout that the line gives, if it is a header for rows of this width.
std::optional<CsvLayout> read_header(const Line& line, char separator, std::size_t row_width) {
  for (const char header_separator : separator + std::string(separators)) {
    const Cells cells = header_cells(line.text, header_separator);
    const auto headings = headings_of(cells);
    const bool prose = header_separator == ' ' && cells.size() != row_width;
    if (prose || headings.size() < (cells.size() == row_width ? 2U : 3U)) continue;

    CsvLayout layout{separator, line.number + 1, cells.size(), true, {}, {}};
    try {
      for (const Meaning axis : {x, y, z}) {
        const auto column = column_of(axis, headings);
        if (!column) throw InputError(fmt::format("there is no column {}", role_names[axis]));
        layout.center[axis] = *column;
      }
      layout.radius = column_of(radius, headings);
      if (!layout.radius) layout.radius = column_of(diameter, headings);
    } catch (const InputError& error) {
      throw InputError(fmt::format("in the header on line {}, {}", line.number, error.what()));
    }
    return layout;
  }
  return std::nullopt;
}

/// Takes in the line below the header if it is a row of units, as in "mm,mm,mm".
void read_units(const Line& line, CsvLayout& layout) {
  const Cells cells = cells_of(line.text, layout.separator);
  const auto unit_below = [&](const Column& column) {
    const auto words = words_of(column.index < cells.size() ? cells[column.index] : "");
    return words.size() == 1 ? millimetres_in(words[0]) : std::nullopt;
  };
  if (line.text.find_first_of("0123456789") != std::string_view::npos) return;
  if (!std::all_of(layout.center.begin(), layout.center.end(), unit_below)) return;
  for (Column& column : layout.center) column.factor = unit_below(column).value_or(1);
  if (layout.radius) layout.radius->factor *= unit_below(*layout.radius).value_or(1);
  layout.first_line = line.number + 1;
}

/// With no header, the columns are x, y, z and perhaps r.
CsvLayout plain_layout(const Line& row, char separator, const std::vector<Line>& above) {
  const Cells cells = cells_of(row.text, separator);
  const std::size_t first =
      std::find_if(cells.begin(), cells.end(), [](auto cell) { return !cell.empty(); }) -
      cells.begin();
  const std::size_t columns = cells.size() - first;
  if (columns != 3 && columns != 4) {
    throw InputError(
        fmt::format("line {} has {} columns and no header names them; add a header such as x,y,z,r",
                    row.number, columns));
  }
  CsvLayout layout{separator, row.number, cells.size(), false, {}, {}};
  layout.center = {Column{first}, Column{first + 1}, Column{first + 2}};
  if (columns == 4) layout.radius = Column{first + 3};

  // A line as wide as a row, with a number in it, is a damaged row and not a title.
  for (const Line& line : above) {
    const Cells title = cells_of(line.text, separator);
    if (title.size() == cells.size() && cell_number(title[first])) {
      layout.first_line = std::min(layout.first_line, line.number);
    }
  }
  return layout;
}

}  // namespace

std::vector<std::string> words_of(std::string_view heading) {
  const auto lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::vector<std::string> words;
  char before = ' ';
  const auto letter = [&](char c) { return lower(c) || upper(c) || (c & 0x80) != 0; };
  for (const char c : with_plain_brackets(heading)) {
    if (letter(c)) {
      if (!letter(before) || (lower(before) && upper(c))) words.emplace_back();
      words.back() += c;
    }
    before = c;
  }
  for (std::string& word : words) word = lower_case(trim(word));
  return words;
}

double unit_of(std::string_view typed) {
  const std::string plain = with_plain_brackets(typed);
  const std::string_view heading = plain;
  const std::size_t open = heading.find_first_of("([");
  if (open != std::string_view::npos) {
    const std::string_view rest = heading.substr(open + 1);
    const std::string_view inside = rest.substr(0, rest.find_first_of(")]"));
    if (!role_of(inside)) return parse_unit(inside);
  }
  const auto words = words_of(heading);
  return words.empty() ? 1 : millimetres_in(words.back()).value_or(1);
}

Cells header_cells(std::string_view line, char separator) {
  if (is_comment(line) && !trim(trim(line).substr(1)).starts_with(separator)) {
    line = trim(line).substr(1);
  }
  Cells cells;
  for (const std::string_view cell : cells_of(line, separator)) {
    // Spaces also split "x (mm)", which is one heading.
    if (separator == ' ' && !cells.empty() && cell.find_first_of("([") == 0) {
      cells.back() = {cells.back().data(), cell.data() + cell.size()};
    } else {
      cells.push_back(cell);
    }
  }
  return cells;
}

bool is_comment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return false;
  if (line.find_first_of(" \t0123456789+-.") == 1) return true;
  const std::string_view word = line.substr(0, line.find_first_of(separators));
  return word.find_first_of("!?/") == std::string_view::npos && !row_separator(line);
}

CsvLayout find_csv_layout(std::string_view text) {
  Lines lines(text);
  std::vector<Line> above;
  while (const auto line = lines.next()) {
    const auto separator = is_comment(line->text) ? std::nullopt : row_separator(line->text);
    if (!separator) {
      above.push_back(*line);
      if (above.size() > most_title_lines) break;
      continue;
    }
    const std::size_t width = cells_of(line->text, *separator).size();
    for (std::size_t i = above.size(); i-- > 0;) {
      if (auto layout = read_header(above[i], *separator, width)) {
        if (i + 1 < above.size()) read_units(above[i + 1], *layout);
        return *layout;
      }
    }
    return plain_layout(*line, *separator, above);
  }
  throw InputError("it has no rows of x, y and z");
}

}  // namespace orbpack::job
