#pragma once

#include <optional>

#include "input/parse/csv_layout.h"

namespace orbpack::job {

/// What a table gives for each size. Of several columns, the first kind in this order is read.
enum class SizeAmount {
  count,
  share,         ///< Of the volume, which is that of the mass too.
  mass,          ///< In any unit.
  number_share,  ///< Of the number of balls.
  passing,       ///< The share of the volume that passes the sieve.
  oversize,      ///< The share that this sieve and all coarser ones retain.
};

/// Where a table of sizes keeps them.
struct SizeHeader {
  char separator = ',';
  std::size_t width = 0;
  Column diameter;      ///< Its factor is the unit of a bare number.
  bool radii = false;   ///< Whether that column gives half the diameter.
  bool sieves = false;  ///< Whether the diameters are those of openings.
  SizeAmount kind = SizeAmount::count;
  Column amount;  ///< Its factor turns a percentage into a share.
  std::string_view amount_heading;
  bool other_amounts = false;
};

/// Whether the line names a column of sizes and one of amounts, and with which separator.
std::optional<char> size_header_separator(std::string_view line);

/// Requires that separator. Throws InputError where a column or a unit would take a guess.
SizeHeader read_size_header(const Line& line, char separator);

}  // namespace orbpack::job
