#include "input/parse/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "input/parse/csv_layout.h"
#include "input/parse/quantity.h"
#include "orbpack/text_encoding.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The letters before any bracket or unit, as of "File name", "Qty. (pcs)" and "Length / mm".
std::string heading_key(std::string_view heading) {
  const std::string text = as_utf8(std::string(heading.substr(0, heading.find_first_of("(["))));
  std::vector<std::string> words = words_of(text);
  const bool ends_in_unit = words.size() > 1 && millimetres_in(words.back());
  if (ends_in_unit) words.pop_back();
  if (ends_in_unit && words.size() > 1 && words.back() == "in") words.pop_back();
  const bool plain = text.find_first_of("0123456789,;|\t") == std::string::npos &&
                     (ends_in_unit || text.find('/') == std::string::npos);
  return plain ? fmt::to_string(fmt::join(words, "")) : "";
}

/// The place of a heading among those of a field.
std::optional<std::size_t> heading_rank(std::string_view heading, const TableField& field) {
  const auto known = split(field.headings, ' ');
  const auto found = std::ranges::find(known, heading_key(heading));
  return found == known.end() ? std::nullopt : std::optional<std::size_t>(found - known.begin());
}

std::string_view field_name(const TableField& field) { return split(field.headings, ' ')[0]; }

std::string cell_text(std::string_view cell) {
  std::string text = as_utf8(std::string(cell));
  for (auto quote = text.find("\"\""); quote != std::string::npos;
       quote = text.find("\"\"", quote + 1)) {
    text.erase(quote, 1);
  }
  return std::string(trim(text));
}

}  // namespace

std::optional<Table> Table::find(std::string_view text, std::span<const TableField> fields,
                                 bool (*suffices)(const Table&)) {
  Lines lines(text);
  for (std::size_t titles = 0; titles <= most_title_lines; ++titles) {
    const auto line = lines.next();
    if (!line) break;
    for (const char separator : separators) {
      Table table(*line, separator, fields, lines);
      // A line of prose may well have the words of a header in it.
      if (!suffices(table) || (separator == ' ' && !table.all_known())) continue;
      table.refuse_twins();
      return table;
    }
  }
  return std::nullopt;
}

Table::Table(const Line& header, char separator, std::span<const TableField> fields, Lines below)
    : fields_(fields), separator_(separator), lines_(below), line_(header.number) {
  for (const std::string_view cell : header_cells(header.text, separator)) {
    headings_.push_back(cell_text(cell));
  }
  filled_.resize(headings_.size());
  for (const TableField& field : fields) {
    std::optional<std::size_t>& best = columns_.emplace_back();
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const auto rank = heading_rank(headings_[column], field);
      if (rank && (!best || rank < heading_rank(headings_[*best], field))) best = column;
    }
  }
}

std::string Table::heading(std::size_t field) const {
  const std::optional<std::size_t> column = columns_[field];
  return column ? headings_[*column] : "";
}

bool Table::is_read(std::size_t column) const { return std::ranges::count(columns_, column) > 0; }

bool Table::all_known() const {
  return std::ranges::all_of(headings_, [&](const std::string& text) {
    const auto names_it = [&](const TableField& it) { return heading_rank(text, it).has_value(); };
    return text.empty() || std::ranges::any_of(fields_, names_it);
  });
}

std::vector<std::string> Table::unused_headings() const {
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    const std::string& text = headings_[column];
    if (filled_[column] && !is_read(column) && !text.empty()) unused.push_back(text);
  }
  return unused;
}

void Table::refuse_twins() const {
  for (const TableField& field : fields_) {
    const auto names_it = [&](const auto& text) { return heading_rank(text, field).has_value(); };
    if (field.ranked || std::ranges::count_if(headings_, names_it) < 2) continue;
    throw InputError(fmt::format("in the header on line {}, two columns may be the {}", line_,
                                 field_name(field)));
  }
}

bool Table::next_row() {
  while (const auto row = lines_.next()) {
    const std::string_view start = trim(row->text);
    if (start.starts_with("# ") || start == "#") continue;
    split_row(*row);
    if (is_sum_or_header()) continue;
    if (cells_.size() > headings_.size()) {
      throw InputError(fmt::format("line {} has {} columns, but the header has {}", line_,
                                   cells_.size(), headings_.size()));
    }
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      if (!cells_[column].empty()) filled_[column] = true;
    }
    return true;
  }
  return false;
}

/// A cell in quotes may go on in further lines.
void Table::split_row(Line row) {
  line_ = row.number;
  if (split_cells(row.text, separator_, cells_)) return;
  while (const auto further = lines_.next()) {
    if (std::ranges::count(further->text, '"') % 2 == 0) continue;
    split_cells({row.text.data(), further->text.data() + further->text.size()}, separator_, cells_);
    return;
  }
  throw InputError(fmt::format("the quote on line {} is not closed", line_));
}

bool Table::is_sum_or_header() const {
  const auto is_sum = [](std::string_view text) {
    const std::string word = lower_case(text.substr(0, text.find(':')));
    return word == "total" || word == "totals" || word == "sum";
  };
  const auto first = std::ranges::find_if_not(cells_, &std::string_view::empty);
  if (first == cells_.end() || is_sum(*first) || is_sum(cell(0))) return true;
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    if (has(field) && !heading_rank(cell(field), fields_[field])) return false;
  }
  return true;
}

std::string Table::cell(std::size_t field) const {
  const std::optional<std::size_t> column = columns_[field];
  return column && *column < cells_.size() ? cell_text(cells_[*column]) : "";
}

void Table::refuse(std::size_t field, std::string_view why) const {
  const std::string name = fields_[field].ranked ? printable(lower_case(heading(field)))
                                                 : std::string(field_name(fields_[field]));
  const std::string subject = cell(0).empty() ? cell(1) : cell(0);
  throw InputError(fmt::format("on line {}, {}the {} {}", line_,
                               subject.empty() ? "" : fmt::format("for {}, ", excerpt(subject)),
                               name, why));
}

}  // namespace orbpack::job
