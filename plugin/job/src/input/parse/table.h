#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/parse/csv_cells.h"
#include "orbpack/errors.h"

namespace orbpack::job {

/// What a column may hold.
struct TableField {
  /// In lower case and letters only, with spaces between. Messages use the first, unless `ranked`.
  std::string_view headings;
  /// Of several such columns, the one whose heading comes first is read. Otherwise two are refused.
  bool ranked = false;
};

/// Steps through the rows below a header that names the columns. Fields go by their numbers, and
/// the first two name a row in messages. Each function throws InputError, naming the line.
class Table {
 public:
  /// Nothing if no line near the top is a header that `suffices`. The text must outlive the table.
  static std::optional<Table> find(std::string_view text, std::span<const TableField> fields,
                                   bool (*suffices)(const Table&));

  bool has(std::size_t field) const { return columns_[field].has_value(); }
  std::string heading(std::size_t field) const;
  char separator() const { return separator_; }
  /// Whether each column is a field.
  bool all_known() const;
  /// The headings of the other columns, if they have held anything so far.
  std::vector<std::string> unused_headings() const;

  /// Passes over comments, sums, and the header again as in tables that were joined.
  bool next_row();
  std::size_t line() const { return line_; }
  /// In UTF-8. Empty if there is no such column.
  std::string cell(std::size_t field) const;

  /// What `parse` makes of a cell that is not empty.
  template <class Parse>
  auto parsed(std::size_t field, const Parse& parse) const {
    using Value = std::optional<decltype(parse(std::string_view()))>;
    const std::string text = cell(field);
    try {
      return text.empty() ? Value() : Value(parse(text));
    } catch (const InputError& error) {
      refuse(field, error.what());
    }
  }

  [[noreturn]] void refuse(std::size_t field, std::string_view why) const;

 private:
  Table(const Line& header, char separator, std::span<const TableField> fields, Lines below);

  bool is_read(std::size_t column) const;
  void refuse_twins() const;
  void split_row(Line row);
  bool is_sum_or_header() const;

  std::span<const TableField> fields_;
  char separator_;
  std::vector<std::string> headings_;
  std::vector<std::optional<std::size_t>> columns_;  ///< Of each field.
  std::vector<bool> filled_;                         ///< For each column.
  Lines lines_;
  std::size_t line_;
  Cells cells_;
};

}  // namespace orbpack::job
