#include "drawing/svg/page.h"

#include <fmt/format.h>

#include "drawing/svg/values.h"
#include "orbpack/length_units.h"

namespace orbpack::drawing {
namespace {

struct Resolution {
  double pixels_per_inch;
  std::string_view source;
};

Resolution resolution_of(const pugi::xml_node& root) {
  const std::string_view inkscape = root.attribute("inkscape:version").value();
  if (const std::optional<double> version = Scanner(inkscape).number()) {
    return *version < 0.915 ? Resolution{90, "Inkscape before 0.92"} : Resolution{96, "Inkscape"};
  }
  const auto names_illustrator = [](const pugi::xml_node& node) {
    return node.type() == pugi::node_comment &&
           std::string_view(node.value()).find("Illustrator") != std::string_view::npos;
  };
  // Its "Export As" leaves no comment, but names the layers so.
  if (root.parent().find_child(names_illustrator) || root.find_child(names_illustrator) ||
      root.attribute("data-name")) {
    return {72, "Illustrator"};
  }
  return {96, "the SVG standard"};
}

/// One side of the page.
struct Side {
  std::optional<double> millimetres;
  bool is_guess = true;

  Side(std::string_view text, double pixel) {
    const std::optional<Length> length = length_in(text);
    if (!length || length->value <= 0 || length->unit == "%") return;
    is_guess = !length->millimetres();
    millimetres = length->millimetres().value_or(length->value * pixel);
  }
};

}  // namespace

Page page_of(const pugi::xml_node& root, std::optional<double> unit, Notices& notices) {
  const auto [pixels_per_inch, source] = resolution_of(root);
  const double pixel = units::in.millimetres / pixels_per_inch;
  const Side width(root.attribute("width").value(), pixel);
  const Side height(root.attribute("height").value(), pixel);
  const std::optional<Bounds2> view = view_box_in(root.attribute("viewBox").value());

  Vec2 size(width.millimetres.value_or(0), height.millimetres.value_or(0));
  Transform to_page(Eigen::Scaling(pixel));
  if (view) {
    const double scale = size.isZero(0) ? pixel : size.cwiseQuotient(view->sizes()).maxCoeff();
    if (size.minCoeff() == 0) size = scale * view->sizes();
    to_page = fit_view(*view, {Vec2::Zero(), size}, root.attribute("preserveAspectRatio").value());
  }
  const Vec2 viewport = view ? view->sizes() : Vec2(size / pixel);

  const bool is_guess = !view || (width.is_guess && height.is_guess);
  if (unit) {
    const double change = *unit / to_page(0, 0);
    if (!is_guess && std::abs(change - 1) > rounding) {
      notices.add(
          fmt::format("it declares a unit of {:g} mm, but that is taken as {:g} mm, as asked",
                      to_page(0, 0), *unit));
    }
    to_page.prescale(change);
    size *= change;
  } else if (is_guess) {
    notices.add(fmt::format("it is drawn in pixels, and {} to the inch are assumed, as in {}",
                            pixels_per_inch, source));
  }
  to_page.prescale(Vec3(1, -1, 1)).pretranslate(Vec3(0, size.y(), 0));
  return {to_page, size.minCoeff() > 0 ? Bounds2(Vec2::Zero(), size) : Bounds2(), viewport,
          pixels_per_inch};
}

}  // namespace orbpack::drawing
