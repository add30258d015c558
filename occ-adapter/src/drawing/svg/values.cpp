#include "drawing/svg/values.h"

#include <fmt/format.h>

#include <charconv>
#include <numbers>

#include "input/files.h"
#include "orbpack/errors.h"
#include "orbpack/length_units.h"
#include "orbpack/text_encoding.h"

namespace orbpack::drawing {
namespace {

std::string_view after_any(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

Transform shift(double x, double y) { return Transform(Eigen::Translation3d(x, y, 0)); }

Transform linear_map(double a, double b, double c, double d) {
  Transform map = Transform::Identity();
  map.linear().topLeftCorner<2, 2>() << a, c, b, d;
  return map;
}

std::optional<Transform> one_transform(std::string_view name, const std::vector<double>& v) {
  if (v.empty()) return std::nullopt;
  const double angle = v[0] * std::numbers::pi / 180;
  if (name == "matrix" && v.size() == 6) {
    return shift(v[4], v[5]) * linear_map(v[0], v[1], v[2], v[3]);
  }
  if (name == "translate") return shift(v[0], v.size() > 1 ? v[1] : 0);
  if (name == "scale") return linear_map(v[0], 0, 0, v.back());
  if (name == "skewX") return linear_map(1, 0, std::tan(angle), 1);
  if (name == "skewY") return linear_map(1, std::tan(angle), 0, 1);
  if (name != "rotate") return std::nullopt;
  const Transform turn(Eigen::AngleAxisd(angle, Vec3::UnitZ()));
  return v.size() == 3 ? shift(v[1], v[2]) * turn * shift(-v[1], -v[2]) : turn;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  return after_any(text.substr(0, text.find_last_not_of(blanks) + 1), blanks);
}

std::string_view Scanner::rest() { return rest_ = after_any(rest_, " ,\t\r\n"); }

char Scanner::letter() {
  const char first = rest()[0];
  rest_.remove_prefix(1);
  return first;
}

std::optional<double> Scanner::number() {
  const std::string_view digits = after_any(rest(), "+");
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  rest_.remove_prefix(end - rest_.data());
  return value;
}

std::vector<double> Scanner::numbers() {
  std::vector<double> all;
  while (const std::optional<double> next = number()) all.push_back(*next);
  return all;
}

std::optional<double> Length::millimetres() const {
  if (unit == "pt") return value * units::in.millimetres / 72;
  if (unit == "pc") return value * units::in.millimetres / 6;
  const std::optional<LengthUnit> known = length_unit(unit);
  return known ? std::optional(value * known->millimetres) : std::nullopt;
}

double Length::pixels(double pixels_per_inch, double whole) const {
  constexpr double font_size = 16;
  if (const auto absolute = millimetres())
    return *absolute / units::in.millimetres * pixels_per_inch;
  return unit == "%" ? value / 100 * whole : unit == "em" ? value * font_size : value;
}

std::optional<Length> length_in(std::string_view text) {
  Scanner scanner(text);
  const std::optional<double> value = scanner.number();
  if (!value) return std::nullopt;
  return Length{*value, lower_case(std::string(trimmed(scanner.rest())))};
}

Transform transform_in(std::string_view text) {
  Transform all = Transform::Identity();
  for (text = trimmed(text); !text.empty() && text != "none";) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')');
    std::optional<Transform> next;
    if (open < close && close != std::string_view::npos) {
      Scanner arguments(text.substr(open + 1, close - open - 1));
      next = one_transform(trimmed(text.substr(0, open)), arguments.numbers());
      if (!arguments.rest().empty()) next.reset();
    }
    if (!next) {
      constexpr std::size_t longest_quote = 40;
      throw InputError(
          fmt::format("'{}' is no transform of SVG", readable_name(text.substr(0, longest_quote))));
    }
    all = all * *next;
    text = Scanner(text.substr(close + 1)).rest();
  }
  return all;
}

std::optional<Bounds2> view_box_in(std::string_view text) {
  const std::vector<double> v = Scanner(text).numbers();
  if (v.size() != 4 || v[2] <= 0 || v[3] <= 0) return std::nullopt;
  return Bounds2(Vec2(v[0], v[1]), Vec2(v[0] + v[2], v[1] + v[3]));
}

Transform fit_view(const Bounds2& view, const Bounds2& viewport, std::string_view rule) {
  const auto has = [&](std::string_view word) { return rule.find(word) != std::string_view::npos; };
  Vec2 scale = viewport.sizes().cwiseQuotient(view.sizes());
  if (!has("none")) scale.setConstant(has("slice") ? scale.maxCoeff() : scale.minCoeff());
  const auto share = [&](auto low, auto high) { return has(low) ? 0 : has(high) ? 1 : 0.5; };
  const Vec2 spare = viewport.sizes() - scale.cwiseProduct(view.sizes());
  const Vec2 origin = viewport.min() - scale.cwiseProduct(view.min()) +
                      spare.cwiseProduct(Vec2(share("xMin", "xMax"), share("YMin", "YMax")));
  return shift(origin.x(), origin.y()) * linear_map(scale.x(), 0, 0, scale.y());
}

}  // namespace orbpack::drawing
