#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "drawing/curves/plotter.h"

// The CSS of SVG. All views are into the document.

namespace orbpack::drawing {

/// An element's name without the prefix "svg:".
std::string_view tag_of(const pugi::xml_node& element);

/// The properties that tell whether an element shows, and with what pen.
struct Style {
  std::string_view display = "inline";
  std::string_view visibility = "visible";
  std::string_view opacity = "1";
  std::string_view color = "black";
  std::string_view fill = "black";
  std::string_view fill_opacity = "1";
  std::string_view stroke = "none";
  std::string_view stroke_opacity = "1";
  std::string_view stroke_width = "1";
  std::string_view stroke_dasharray = "none";

  /// With all that it holds.
  bool is_hidden() const;
  /// Nothing if it leaves no trace. `scale` is the millimetres in a user unit.
  std::optional<Pen> pen(double scale) const;
};

/// The rules of <style> elements whose selectors are an element's name, a class or an id.
class StyleSheet {
 public:
  void add(std::string_view css);

  /// The text that it reads counts toward the plotter's limit.
  Style style_of(const pugi::xml_node& element, Style inherited, Plotter& plotter) const;

 private:
  struct Rule {
    int specificity;
    std::size_t number;
    std::string_view declarations;

    auto operator<=>(const Rule&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.
  };

  std::multimap<std::string, Rule> rules_;
};

}  // namespace orbpack::drawing
