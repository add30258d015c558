#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/parse/decimal_marks.h"

namespace orbpack::job {

/// The millimetres in the unit that a heading names, as "Length (in)" and "width_cm" do. Throws
/// InputError if what it has in brackets may be a unit that is not known.
std::optional<double> heading_unit(std::string_view heading);

/// Reads the lengths of a cut list. What a bare number means is known only when all are read.
class TableLengths {
 public:
  struct Length {
    double amount;
    std::optional<double> unit;  ///< None for a bare number.
    bool may_group = false;      ///< Whether it was written as "1.200" is.

    double millimetres(double bare_unit) const { return amount * unit.value_or(bare_unit); }
  };

  /// From "720", "72,5 cm", "~ 720 mm", "23 1/2", "23½\"" or "2' 3 1/2\"". `unit` is that of its
  /// row or its column. Throws InputError, quoting the cell.
  Length read(std::string_view cell, std::optional<double> unit, std::size_t line);
  /// The same for a side, whose unit tells that of the bare numbers.
  Length read_side(std::string_view cell, std::optional<double> unit, std::size_t line);

  /// The unit of the bare numbers: that `asked`, else inches if there are fractions, else that of
  /// a side, else millimetres. A guess joins the `notices`. Throws InputError if the decimal marks
  /// leave a doubt.
  double bare_unit(std::optional<double> asked, char separator,
                   std::vector<std::string>& notices) const;

 private:
  DecimalMarks marks_;
  bool has_bare_ = false;
  bool has_bare_fraction_ = false;
  std::optional<double> side_unit_;
};

}  // namespace orbpack::job
