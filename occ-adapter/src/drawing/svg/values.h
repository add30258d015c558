#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "drawing/curves/plotter.h"

// The numbers in the attributes of SVG.

namespace orbpack::drawing {

std::string_view trimmed(std::string_view text);

/// Reads a list whose items may have spaces or commas between them, or nothing, as "1-2.5.5".
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// What is left, from the next item on.
  std::string_view rest();
  /// Takes the next character, of which there must be one.
  char letter();
  /// Nothing, and nothing is taken, if no finite number comes next.
  std::optional<double> number();
  std::vector<double> numbers();

 private:
  std::string_view rest_;
};

struct Length {
  double value;
  std::string unit;  ///< In lower case.

  /// Nothing if it depends on the size of a pixel or of something else.
  std::optional<double> millimetres() const;
  /// In user units, of which `whole` are 100%.
  double pixels(double pixels_per_inch, double whole) const;
};

std::optional<Length> length_in(std::string_view text);

/// Of a `transform` attribute. Throws InputError.
Transform transform_in(std::string_view text);

/// Nothing unless it is four numbers that give an area.
std::optional<Bounds2> view_box_in(std::string_view text);

/// From a `viewBox` to the viewport that shows it, by the rule of a `preserveAspectRatio`.
Transform fit_view(const Bounds2& view, const Bounds2& viewport, std::string_view rule);

}  // namespace orbpack::drawing
