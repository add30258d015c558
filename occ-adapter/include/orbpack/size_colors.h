#pragma once

#include <array>
#include <string>
#include <vector>

#include "orbpack/bed_statistics.h"

namespace orbpack {

/// The color of each ball in every format, which is that of its class in `size_distribution`: from
/// orange for the smallest to blue for the largest, and for equal balls.
class SizeColors {
 public:
  explicit SizeColors(const Packing& packing);

  const std::vector<SizeClass>& classes() const { return classes_; }
  std::size_t class_of(double radius) const;

  /// Red, green and blue in sRGB, from 0 to 1.
  std::array<double, 3> color(std::size_t size_class) const;
  /// The same as "#4080cc".
  std::string text(std::size_t size_class) const;

 private:
  std::vector<SizeClass> classes_;
};

}  // namespace orbpack
