#include "drawing/svg/style.h"

#include <algorithm>
#include <charconv>

#include "drawing/svg/values.h"
#include "input/files.h"
#include "orbpack/text_encoding.h"

namespace orbpack::drawing {
namespace {

/// Takes the text up to the first `end` off, and `end` too. Gives it trimmed.
std::string_view take_until(std::string_view& text, std::string_view end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(text.size(), taken.size() + end.size()));
  return trimmed(taken);
}

std::string_view after_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with("/*"); text = trimmed(text)) take_until(text, "*/");
  return text;
}

/// Takes the rest of a block off, with the blocks in it.
std::string_view take_block(std::string_view& css) {
  std::size_t length = 0;
  for (int depth = 1; length < css.size(); ++length) {
    depth += css[length] == '{' ? 1 : css[length] == '}' ? -1 : 0;
    if (depth == 0) break;
  }
  const std::string_view block = css.substr(0, length);
  css.remove_prefix(std::min(css.size(), length + 1));
  return block;
}

void set_property(Style& style, std::string_view name, std::string_view value) {
  static const std::map<std::string_view, std::string_view Style::*> properties = {
      {"display", &Style::display},
      {"visibility", &Style::visibility},
      {"opacity", &Style::opacity},
      {"color", &Style::color},
      {"fill", &Style::fill},
      {"fill-opacity", &Style::fill_opacity},
      {"stroke", &Style::stroke},
      {"stroke-opacity", &Style::stroke_opacity},
      {"stroke-width", &Style::stroke_width},
      {"stroke-dasharray", &Style::stroke_dasharray}};
  const auto found = properties.find(name);
  if (found == properties.end()) return;
  value = take_until(value, "!");
  if (!value.empty() && value != "inherit") style.*found->second = value;
}

void declare(Style& style, std::string_view declarations) {
  while (!(declarations = after_comments(declarations)).empty()) {
    std::string_view value = take_until(declarations, ";");
    const std::string_view name = take_until(value, ":");
    set_property(style, name, value);
  }
}

bool is_zero(std::string_view number) { return Scanner(number).number() == 0.0; }

/// Of "#f00", "#ff0000", "rgb(255, 0, 0)" or "rgb(100%, 0%, 0%)".
std::optional<unsigned> rgb_in(std::string_view paint) {
  unsigned rgb = 0;
  if (paint.starts_with('#')) {
    std::string digits;
    for (const char c : paint.substr(1, 6)) digits.append(paint.size() < 7 ? 2 : 1, c);
    digits.resize(6, '0');
    std::from_chars(digits.data(), digits.data() + digits.size(), rgb, 16);
    return rgb;
  }
  if (!take_until(paint, "(").starts_with("rgb")) return std::nullopt;
  Scanner scanner(paint);
  for (int channel = 0; channel < 3; ++channel) {
    double level = scanner.number().value_or(0);
    if (scanner.rest().starts_with('%') && scanner.letter()) level *= 2.55;
    rgb = rgb << 8 | std::lround(std::clamp(level, 0.0, 255.0));
  }
  return rgb;
}

/// Empty if it paints nothing.
std::string paint_color(std::string_view paint, std::string_view opacity,
                        std::string_view current) {
  constexpr std::size_t longest = 50;
  const std::string name = lower_case(readable_name(paint.substr(0, longest)));
  if (name == "none" || name == "transparent" || is_zero(opacity)) return "";
  if (name == "currentcolor") return paint_color(current, opacity, "black");
  if (name.starts_with("url")) return "pattern";
  const std::optional<unsigned> rgb = rgb_in(name);
  return rgb ? color_name(*rgb) : name == "lime" ? color_name(0x00FF00) : name;
}

}  // namespace

std::string_view tag_of(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.starts_with("svg:") || name.starts_with("ns0:") ? name.substr(4) : name;
}

bool Style::is_hidden() const { return display == "none" || is_zero(opacity); }

std::optional<Pen> Style::pen(double scale) const {
  if (visibility == "hidden" || visibility == "collapse") return std::nullopt;
  const std::string stroke_color = paint_color(stroke, stroke_opacity, color);
  if (stroke_color.empty()) {
    const std::string fill_color = paint_color(fill, fill_opacity, color);
    if (fill_color.empty()) return std::nullopt;
    return Pen{"", fill_color, Pen::Style::fill};
  }
  const std::vector<double> dashes = Scanner(stroke_dasharray).numbers();
  if (!dashes.empty() && dashes.back() > 0) return Pen{"", stroke_color, Pen::Style::dashed};
  constexpr double widest_cut = 1.5;  // Millimetres.
  const bool is_wide = scale * Scanner(stroke_width).number().value_or(0) > widest_cut;
  return Pen{"", stroke_color, is_wide ? Pen::Style::wide : Pen::Style::solid};
}

void StyleSheet::add(std::string_view css) {
  while (!(css = after_comments(css)).empty()) {
    std::string_view selectors = take_until(css, "{");
    selectors.remove_prefix(selectors.rfind(';') + 1);  // As after an @import.
    const std::string_view declarations = take_block(css);
    while (!selectors.empty()) {
      const std::string_view selector = take_until(selectors, ",");
      const int specificity = 100 * std::ranges::count(selector, '#') +
                              10 * std::ranges::count(selector, '.') +
                              (selector.find_first_of("#.*") != 0 ? 1 : 0);
      rules_.emplace(selector, Rule{specificity, rules_.size(), declarations});
    }
  }
}

Style StyleSheet::style_of(const pugi::xml_node& element, Style inherited, Plotter& plotter) const {
  constexpr double bytes_in_an_item = 100;
  const auto spend = [&](std::string_view text) {
    plotter.spend((text.size() + 10) / bytes_in_an_item);
  };
  for (const pugi::xml_attribute& attribute : element.attributes()) {
    spend(attribute.value());
    set_property(inherited, attribute.name(), attribute.value());
  }

  std::vector<Rule> matching;
  const auto match = [&](const std::string& selector) {
    for (auto [rule, end] = rules_.equal_range(selector); rule != end; ++rule) {
      spend(rule->second.declarations);
      matching.push_back(rule->second);
    }
  };
  match("*");
  for (const std::string& tag : {std::string(), std::string(tag_of(element))}) {
    match(tag);
    match(tag + "#" + element.attribute("id").value());
    for (std::string_view classes = element.attribute("class").value(); !classes.empty();) {
      match(tag + "." + std::string(take_until(classes, " ")));
    }
  }
  std::ranges::sort(matching);
  for (const Rule& rule : matching) declare(inherited, rule.declarations);
  declare(inherited, element.attribute("style").value());
  return inherited;
}

}  // namespace orbpack::drawing
