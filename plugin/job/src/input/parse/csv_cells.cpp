#include "input/parse/csv_cells.h"

#include <algorithm>
#include <string>

#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Far more than any table of balls has. It bounds the memory that one line can take.
constexpr std::size_t most_cells = 1000;

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
  return trim(cell.substr(1, cell.size() - 2));
}

/// Takes the text through the first `end`, and returns what came before that.
std::string_view take_through(std::string_view& text, char end) {
  const std::string_view before = text.substr(0, text.find(end));
  text.remove_prefix(std::min(before.size() + 1, text.size()));
  return before;
}

bool is_blank(std::string_view line) {
  return trim(line).find_first_not_of(";\t|, \"") == std::string_view::npos;
}

}  // namespace

std::string_view text_of(std::string_view bytes, std::string& storage) {
  const std::string_view text = decode_text(bytes, storage);
  if (text.find('\0') != std::string_view::npos) throw InputError("it is not a text file");
  if (trim(text).empty()) throw InputError("it is empty");
  return text;
}

std::optional<Line> Lines::next() {
  while (!block_.empty() || !rest_.empty()) {
    if (block_.empty()) block_ = take_through(rest_, '\n');
    const Line line{++number_, take_through(block_, '\r')};
    if (!is_blank(line.text)) return line;
  }
  return std::nullopt;
}

bool split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  std::string_view opened;  // The cell, through its first quote.
  for (std::size_t i = 0; i <= line.size() && cells.size() < most_cells; ++i) {
    if (i < line.size()) {
      if (line[i] == '"' && opened.empty()) opened = trim(line.substr(start, i + 1 - start));
      if (line[i] == '"' && opened == "\"") quoted = !quoted;
      const bool separates = line[i] == separator || (separator == ' ' && line[i] == '\t');
      if (quoted || !separates) continue;
    }
    if (separator != ' ' || i > start) cells.push_back(unquoted(line.substr(start, i - start)));
    start = i + 1;
    opened = {};
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return !quoted;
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

}  // namespace orbpack::job
