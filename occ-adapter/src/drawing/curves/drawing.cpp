#include "drawing/curves/drawing.h"

#include <fmt/format.h>

#include <map>

namespace orbpack::drawing {

std::string color_name(unsigned rgb) {
  static const std::map<unsigned, std::string> names = {
      {0x000000, "black"},  {0xFF0000, "red"},  {0x00FF00, "green"},   {0x0000FF, "blue"},
      {0xFFFF00, "yellow"}, {0x00FFFF, "cyan"}, {0xFF00FF, "magenta"}, {0xFFFFFF, "white"}};
  const auto found = names.find(rgb);
  return found != names.end() ? found->second : fmt::format("#{:06x}", rgb);
}

Bounds2 bounds_of_curve(const Curve& curve) {
  Bounds2 box;
  for (const Segment& segment : segments_of(curve.path, curve.closed)) box.extend(segment.bounds());
  return box;
}

}  // namespace orbpack::drawing
