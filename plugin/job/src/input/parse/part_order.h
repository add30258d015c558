#pragma once

#include <string_view>

#include "orbpack/saved_nest.h"

// How people name parts and their turns. Each function throws InputError, quoting the text.

namespace orbpack::job {

/// From "free", "quarter", "z", "z:DEGREES" or "none".
Turn parse_turn(std::string_view text);
/// The same, or "grain".
Turn parse_cut_turn(std::string_view text);

Axis parse_axis(std::string_view text);
/// From "xy", "x,y" or "none".
Periodic parse_axes(std::string_view text);

/// From "12", or a spreadsheet's "12.0" or "12,00".
std::size_t parse_part_quantity(std::string_view text);
bool is_most(std::string_view quantity);

/// From "FILE", "FILE:QUANTITY", "FILE:most", "box:1,2,3" or "box:1,2,3:QUANTITY".
PartOrder parse_part_argument(std::string_view text);

/// The same for a sheet and its count: also "sheet:1,2" and "sheet:1,2:COUNT".
SheetOrder parse_sheet_argument(std::string_view text);

}  // namespace orbpack::job
