#include "output/center_rows.h"

#include <array>
#include <charconv>

namespace orbpack::job {

void append_exact(std::string& text, double value) {
  constexpr int digits = 17;
  std::array<char, 32> buffer;
  // Adding zero turns -0 into 0.
  const auto result =
      std::to_chars(buffer.begin(), buffer.end(), value + 0.0, std::chars_format::general, digits);
  text.append(buffer.begin(), result.ptr);
}

std::string exact_text(double value) {
  std::string text;
  append_exact(text, value);
  return text;
}

void write_center_rows(std::ostream& out, std::span<const Vec3> centers,
                       std::string_view between_numbers, std::string_view between_rows) {
  std::string row;
  for (std::size_t i = 0; i < centers.size() && out; ++i) {
    row = i == 0 ? "" : between_rows;
    for (int axis = 0; axis < 3; ++axis) {
      if (axis > 0) row += between_numbers;
      append_exact(row, centers[i][axis]);
    }
    out << row;
  }
}

}  // namespace orbpack::job
