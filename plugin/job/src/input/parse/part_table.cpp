#include "input/parse/part_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "input/parse/csv_cells.h"
#include "input/parse/part_order.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

bool has_open_quote(std::string_view text) { return std::ranges::count(text, '"') % 2 == 1; }

std::string_view through_closing_quote(const Line& first, Lines& further) {
  while (const auto line = further.next()) {
    if (has_open_quote(line->text))
      return {first.text.data(), line->text.data() + line->text.size()};
  }
  throw InputError(fmt::format("the quote on line {} is not closed", first.number));
}

/// Reads the rows below a header.
class PartRows {
 public:
  /// Nothing if the line is no header.
  static std::optional<PartRows> below(const Line& header) {
    std::string_view text = trim(header.text);
    if (text.starts_with("# ")) text.remove_prefix(2);
    for (const char separator : separators) {
      // A tab at the start is a column.
      PartRows rows(separator == '\t' && text == trim(header.text) ? header.text : text, separator);
      // A line of prose may well have the word "file" in it.
      const bool complete = rows.has(quantity) || rows.all_known_;
      if (rows.has(file) && complete && (separator != ' ' || rows.all_known_)) {
        return rows.checked(header.number);
      }
    }
    return std::nullopt;
  }

  /// Nothing for a comment, a sum, or the header again as in tables that were joined. A cell in
  /// quotes may go on in the `further` lines.
  std::optional<PartOrder> read(Line line, Lines& further) {
    const std::string_view start = trim(line.text);
    if (start.starts_with("# ") || start == "#") return std::nullopt;
    split_cells(line.text, separator_, cells_);
    if (!cells_.empty() && cells_.back().starts_with('"') && has_open_quote(line.text)) {
      line.text = through_closing_quote(line, further);
      split_cells(line.text, separator_, cells_);
    }
    const std::string word = lower_case(cell(file));
    if (field_of(word) == file || word == "total" || word == "sum") return std::nullopt;
    if (cells_.size() > width_) {
      throw InputError(fmt::format("line {} has {} columns, but the header has {}", line.number,
                                   cells_.size(), width_));
    }
    if (cell(file).empty()) throw InputError(fmt::format("line {} names no file", line.number));
    return PartOrder{cell(file), parsed(quantity, line, parse_part_quantity),
                     parsed(turn, line, parse_turn), cell(name)};
  }

 private:
  enum Field { file, quantity, turn, name };
  /// What a header may call each field. Messages use the first.
  static constexpr std::array<std::string_view, 4> headings = {
      "file files filename filepath path partfile",
      "quantity quantities qty count copies amount pcs", "turn turns turning rotation",
      "name label partname"};

  PartRows(std::string_view header, char separator) : separator_(separator) {
    split_cells(header, separator, cells_);
    width_ = cells_.size();
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      const std::optional<Field> field = field_of(cells_[i]);
      if (field) columns_[*field].push_back(i);
      all_known_ = all_known_ && (field || cells_[i].empty());
    }
  }

  /// By the letters before any bracket: "File name", "Qty. (pcs)".
  static std::optional<Field> field_of(std::string_view heading) {
    std::string letters = lower_case(heading.substr(0, heading.find_first_of("([")));
    if (letters.find_first_of("0123456789/,;|\t") != std::string::npos) return std::nullopt;
    std::erase_if(letters, [](char c) { return c < 'a' || c > 'z'; });
    for (const Field field : {file, quantity, turn, name}) {
      if (std::ranges::count(split(headings[field], ' '), letters) > 0) return field;
    }
    return std::nullopt;
  }

  static std::string_view label(Field field) { return split(headings[field], ' ')[0]; }

  bool has(Field field) const { return !columns_[field].empty(); }

  PartRows checked(std::size_t line) const {
    for (const Field field : {file, quantity, turn, name}) {
      if (columns_[field].size() < 2) continue;
      throw InputError(
          fmt::format("in the header on line {}, two columns may be the {}", line, label(field)));
    }
    return *this;
  }

  std::string cell(Field field) const {
    if (!has(field) || columns_[field][0] >= cells_.size()) return "";
    std::string text = as_utf8(std::string(cells_[columns_[field][0]]));
    for (auto quote = text.find("\"\""); quote != std::string::npos;
         quote = text.find("\"\"", quote + 1)) {
      text.erase(quote, 1);
    }
    return std::string(trim(text));
  }

  template <class Value>
  std::optional<Value> parsed(Field field, const Line& line,
                              Value (*parse)(std::string_view)) const {
    if (cell(field).empty()) return std::nullopt;
    try {
      return parse(cell(field));
    } catch (const InputError& error) {
      throw InputError(fmt::format("on line {}, for {}, the {} {}", line.number,
                                   excerpt(cell(file)), label(field), error.what()));
    }
  }

  char separator_;
  std::size_t width_ = 0;
  bool all_known_ = true;
  std::array<std::vector<std::size_t>, 4> columns_;
  Cells cells_;
};

}  // namespace

std::vector<PartOrder> parse_part_table(std::string_view bytes) {
  std::string storage;
  Lines lines(text_of(bytes, storage));
  std::optional<PartRows> rows;
  std::vector<PartOrder> parts;
  while (const auto line = lines.next()) {
    if (!rows) {
      rows = PartRows::below(*line);
    } else if (auto part = rows->read(*line, lines)) {
      parts.push_back(std::move(*part));
    }
    if (parts.size() > max_kinds) {
      throw InputError(fmt::format("it has more than the limit of {} kinds of part", max_kinds));
    }
  }
  if (!rows) throw InputError("it has no header that names the columns file and quantity");
  if (parts.empty()) throw InputError("it lists no parts");
  return parts;
}

}  // namespace orbpack::job
