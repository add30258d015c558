#include "parse/csv_cells.h"

#include <algorithm>
#include <string>

#include "parse/text.h"

namespace orbpack {
namespace {

/// Far more than any table of balls has. It bounds the memory that one line can take.
constexpr std::size_t most_cells = 1000;

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
  return trim(cell.substr(1, cell.size() - 2));
}

}  // namespace

std::optional<Line> Lines::next() {
  while (!rest_.empty()) {
    const std::size_t length =
        std::find_if(rest_.begin(), rest_.end(), [](char c) { return c == '\n' || c == '\r'; }) -
        rest_.begin();
    const Line line{++number_, rest_.substr(0, length)};
    rest_.remove_prefix(length);
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    if (trim(line.text).find_first_not_of(";\t|, \"") != std::string_view::npos) return line;
  }
  return std::nullopt;
}

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool in_quotes = false;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= line.size() && cells.size() < most_cells; ++i) {
    if (i < line.size()) {
      if (line[i] == '"') in_quotes = !in_quotes;
      const bool separates = line[i] == separator || (separator == ' ' && line[i] == '\t');
      if (in_quotes || !separates) continue;
    }
    if (separator != ' ' || i > start) cells.push_back(unquoted(line.substr(start, i - start)));
    start = i + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<double> cell_number(std::string_view cell) {
  std::string pointed;
  if (cell.find(',') != std::string_view::npos) {
    if (cell.ends_with(',')) return std::nullopt;
    pointed = cell;
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    cell = pointed;
  }
  const auto value = take_number(cell);
  return cell.empty() ? value : std::nullopt;
}

}  // namespace orbpack
