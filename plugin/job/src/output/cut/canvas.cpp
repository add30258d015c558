#include "output/cut/canvas.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "orbpack/regions.h"
#include "orbpack/xml_text.h"

namespace orbpack::job {

std::string Canvas::number(double value) const {
  std::string digits = fmt::format("{:.{}f}", value, decimals);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return digits == "-0" ? "0" : digits;
}

std::string Canvas::data(std::span<const Vertex> path, bool closed) const {
  // SVG finds an arc's center from its radius, which near a half turn magnifies rounding.
  constexpr double widest_arc = 2.1;
  constexpr double least_bulge = 1e-9;
  if (path.empty()) return "";
  std::string text = "M" + coordinates(path.front().point);
  for (const Segment& side : segments_of(path, closed)) {
    if (std::abs(side.bulge) < least_bulge) {
      text += " L" + coordinates(side.to);
      continue;
    }
    const int arcs = static_cast<int>(std::ceil(std::abs(side.sweep()) / widest_arc));
    for (int k = 1; k <= arcs; ++k) {
      text += fmt::format(" A{0},{0} 0 0 {1} {2}", number(scale * side.radius()),
                          side.bulge > 0 ? 0 : 1, coordinates(side.point(1.0 * k / arcs)));
    }
  }
  return closed ? text + " Z" : text;
}

std::string Canvas::data(const Region& region) const {
  std::string text;
  for (const Loop& loop : region) text += data(loop, true);
  return text;
}

std::string Canvas::element(const Mark& curve) const {
  const auto circle = curve.closed ? as_circle(curve.path) : std::nullopt;
  if (!circle) return fmt::format("<path d=\"{}\"/>\n", data(curve.path, curve.closed));
  const Vec2 center = place(circle->center);
  return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"/>\n", number(center.x()),
                     number(center.y()), number(scale * circle->radius));
}

std::string Canvas::element(const Label& label) const {
  constexpr double capital = 0.72;  // Its height in a sans-serif font of size 1.
  const double height = scale * label.height;
  return fmt::format(
      "<text transform=\"translate({}) rotate({})\" y=\"{:.3f}\" font-size=\"{:.3f}\">{}</text>\n",
      coordinates(label.center), number(-label.angle * 180 / std::numbers::pi), height / 2,
      height / capital, xml_text(label.text));
}

Vec2 Canvas::place(const Vec2& x) const {
  return scale * Vec2(x.x() - top_left.x(), top_left.y() - x.y());
}

std::string Canvas::coordinates(const Vec2& x) const {
  const Vec2 at = place(x);
  return number(at.x()) + "," + number(at.y());
}

}  // namespace orbpack::job
