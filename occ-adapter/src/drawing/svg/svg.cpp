#include "drawing/svg/svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <set>

#include "drawing/svg/page.h"
#include "drawing/svg/path.h"
#include "drawing/svg/style.h"
#include "drawing/svg/values.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack::drawing {
namespace {

/// What an element takes from those around it.
struct Context {
  Transform to_page;
  Vec2 viewport;
  Style style = {};
  std::string layer = {};
  std::size_t group = 0;
  std::size_t depth = 0;
};

/// What `use` and styles may refer to. pugixml walks the tree without recursion.
struct Definitions : pugi::xml_tree_walker {
  std::map<std::string_view, pugi::xml_node> by_id;
  StyleSheet styles;

  bool for_each(pugi::xml_node& node) override {
    if (const auto id = node.attribute("id")) by_id.emplace(id.value(), node);
    if (tag_of(node.parent()) == "style" && node.type() != pugi::node_comment) {
      styles.add(node.value());
    }
    return true;
  }
};

/// The name that the user gave an element, or else its id.
std::string label_of(const pugi::xml_node& element) {
  constexpr std::size_t longest = 255;  // As in DXF.
  for (const char* attribute : {"inkscape:label", "data-name", "serif:id", "id"}) {
    const std::string_view label = element.attribute(attribute).value();
    if (!label.empty()) return readable_name(label.substr(0, longest));
  }
  return "";
}

class SvgPlot {
 public:
  SvgPlot(pugi::xml_node root, std::optional<double> unit, std::size_t limit) : plotter_(limit) {
    root.traverse(definitions_);
    const Page page = page_of(root, unit, notices());
    plotter_.drawing().page = page.bounds;
    pixels_per_inch_ = page.pixels_per_inch;
    Context context{page.from_user, page.viewport};
    context.style = definitions_.styles.style_of(root, {}, plotter_);
    plot_children(root, context);
  }

  Drawing& drawing() { return plotter_.drawing(); }

 private:
  Notices& notices() { return drawing().notices; }

  /// `axis` is the side of the viewport that a percentage refers to.
  double length(const pugi::xml_node& element, const char* name, const Context& context, int axis,
                double otherwise = 0) const {
    const std::optional<Length> found = length_in(element.attribute(name).value());
    return found ? found->pixels(pixels_per_inch_, context.viewport[axis]) : otherwise;
  }

  Vec3 point(const pugi::xml_node& element, const char* x, const char* y,
             const Context& context) const {
    return {length(element, x, context, 0), length(element, y, context, 1), 0};
  }

  void plot_children(const pugi::xml_node& element, const Context& context) {
    for (const pugi::xml_node& child : element.children()) plot(child, context);
  }

  /// `user` is the <use> that shows it, if any.
  void plot(const pugi::xml_node& element, Context context, const pugi::xml_node& user = {}) {
    static const std::set<std::string_view> drawn = {
        "a",       "circle",   "ellipse", "flowRoot", "g",      "image", "line", "path",
        "polygon", "polyline", "rect",    "svg",      "switch", "text",  "use"};
    plotter_.spend(1);
    const std::string_view tag = tag_of(element);
    if (!drawn.contains(tag) && !(tag == "symbol" && user)) return;
    if (++context.depth > max_depth) {
      throw InputError(fmt::format(
          "an element uses itself, or is nested deeper than the limit of {}", max_depth));
    }
    context.style = definitions_.styles.style_of(element, context.style, plotter_);
    if (context.style.is_hidden()) {
      return notices().count("passed over {} that the drawing hides", "element");
    }
    context.to_page = context.to_page * transform_in(element.attribute("transform").value());
    take_label(element, context);

    if (tag == "svg" || tag == "symbol") enter_viewport(element, user, context);
    if (tag == "g" || tag == "a" || tag == "svg" || tag == "symbol") {
      plot_children(element, context);
    } else if (tag == "switch") {
      plot(element.find_child(is_plain_choice), context);
    } else if (tag == "use") {
      use(element, context);
    } else if (tag == "image") {
      notices().count("passed over {}", "image");
    } else {
      plot_shape(element, context);
    }
  }

  static bool is_plain_choice(const pugi::xml_node& node) {
    return node.type() == pugi::node_element && tag_of(node) != "foreignObject" &&
           !node.attribute("requiredExtensions");
  }

  /// A label names a layer if Inkscape says so, or if it is one as "Engrave". Else it names a part.
  void take_label(const pugi::xml_node& element, Context& context) {
    const std::string label = label_of(element);
    const bool is_group = tag_of(element) == "g" || tag_of(element) == "use";
    const bool is_named = !is_default_name(label);
    const Role role = is_named && (is_group || element.attribute("inkscape:label")) ? role_of(label)
                                                                                    : Role::unknown;
    const bool is_layer =
        role != Role::unknown ||
        std::string_view(element.attribute("inkscape:groupmode").value()) == "layer";
    if (is_layer && (role != Role::unknown || role_of(context.layer) == Role::unknown)) {
      context.layer = label;
    }
    if (is_named && (!is_layer || role == Role::frame)) {
      context.group = plotter_.new_group(label);
    } else if (is_group) {
      context.group = plotter_.new_group(drawing().groups[context.group]);
    }
  }

  void enter_viewport(const pugi::xml_node& element, const pugi::xml_node& user, Context& context) {
    const auto side = [&](const char* name, int axis) {
      return length(user, name, context, axis,
                    length(element, name, context, axis, context.viewport[axis]));
    };
    const Vec2 size(side("width", 0), side("height", 1));
    context.to_page.translate(point(element, "x", "y", context));
    context.viewport = size;
    if (const std::optional<Bounds2> view = view_box_in(element.attribute("viewBox").value())) {
      const std::string_view rule = element.attribute("preserveAspectRatio").value();
      context.to_page = context.to_page * fit_view(*view, {Vec2::Zero(), size}, rule);
      context.viewport = view->sizes();
    }
  }

  void use(const pugi::xml_node& element, Context& context) {
    const std::string_view address = element
                                         .find_attribute([](const pugi::xml_attribute& it) {
                                           const std::string_view name = it.name();
                                           return name == "href" || name.ends_with(":href");
                                         })
                                         .value();
    const auto found = address.starts_with('#') ? definitions_.by_id.find(address.substr(1))
                                                : definitions_.by_id.end();
    if (found == definitions_.by_id.end()) {
      return notices().count("passed over {} to what is not in the file", "reference");
    }
    context.to_page.translate(point(element, "x", "y", context));
    plot(found->second, context, element);
  }

  void plot_shape(const pugi::xml_node& shape, const Context& context) {
    const std::string_view tag = tag_of(shape);
    std::optional<Pen> pen = context.style.pen(context.to_page.linear().col(0).norm());
    if (!pen) return notices().count("passed over {} that the drawing hides", "element");
    pen->layer = context.layer;
    plotter_.select(context.to_page, *pen, context.group);
    const bool is_fill = pen->style == Pen::Style::fill;

    if (tag == "path") {
      if (!plot_path(plotter_, shape.attribute("d").value(), is_fill)) {
        notices().count("passed over the rest of {} with an error in its data", "path");
      }
    } else if (tag == "rect") {
      plot_rectangle(shape, context);
    } else if (tag == "circle" || tag == "ellipse") {
      const Vec2 radii = tag == "circle" ? Vec2::Constant(length(shape, "r", context, 0))
                                         : radii_of(shape, context);
      if (radii.minCoeff() > 0) plot_quarters(point(shape, "cx", "cy", context), radii, 0, 4);
    } else if (tag == "line") {
      plotter_.line_to(point(shape, "x1", "y1", context));
      plotter_.line_to(point(shape, "x2", "y2", context));
    } else if (tag == "polygon" || tag == "polyline") {
      const std::vector<double> v = Scanner(shape.attribute("points").value()).numbers();
      for (std::size_t k = 0; k + 1 < v.size(); k += 2) plotter_.line_to({v[k], v[k + 1], 0});
    } else {
      plotter_.text(point(shape, "x", "y", context));
    }
    plotter_.end_curve(is_fill || tag == "polygon" || tag == "rect");
  }

  /// Either stands for the other.
  Vec2 radii_of(const pugi::xml_node& shape, const Context& context) const {
    const double x = length(shape, "rx", context, 0, length(shape, "ry", context, 1));
    return {x, length(shape, "ry", context, 1, x)};
  }

  void plot_quarters(const Vec3& center, const Vec2& radii, int first, int count) {
    constexpr double quarter = std::numbers::pi / 2;
    plotter_.ellipse({center, {radii.x(), 0, 0}, {0, radii.y(), 0}}, first * quarter,
                     count * quarter);
  }

  void plot_rectangle(const pugi::xml_node& shape, const Context& context) {
    const Vec3 half = point(shape, "width", "height", context) / 2;
    if (half.x() <= 0 || half.y() <= 0) return;
    Vec2 radii = radii_of(shape, context).cwiseMin(half.head<2>());
    if (radii.minCoeff() <= 0) radii.setZero();
    const Vec3 middle = point(shape, "x", "y", context) + half;
    const Vec2 reach = half.head<2>() - radii;
    for (int corner = 0; corner < 4; ++corner) {
      const Vec3 offset(corner % 3 == 0 ? reach.x() : -reach.x(),
                        corner < 2 ? reach.y() : -reach.y(), 0);
      plot_quarters(middle + offset, radii, corner, 1);
    }
  }

  Plotter plotter_;
  Definitions definitions_;
  double pixels_per_inch_ = 0;
};

}  // namespace

// pugixml reads no DTD, so it expands no entity that the file declares, and opens nothing.
Drawing parse_svg(std::string_view bytes, std::optional<double> unit, std::size_t limit) {
  if (bytes.starts_with("\x1F\x8B")) throw InputError("it is compressed; save it as plain SVG");
  std::string storage;
  const std::string_view text = decode_text(bytes, storage);
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_comments, pugi::encoding_utf8);
  if (!result) {
    const auto line = 1 + std::ranges::count(text.substr(0, result.offset), '\n');
    throw InputError(fmt::format("it is no SVG file: its XML is damaged in line {}", line));
  }
  const pugi::xml_node root = document.document_element();
  if (tag_of(root) != "svg") throw InputError("it is no SVG file: it does not start with <svg>");
  return std::move(SvgPlot(root, unit, limit).drawing());
}

}  // namespace orbpack::drawing
