#include "output/report/page.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "orbpack/triangulate.h"
#include "orbpack/xml_text.h"
#include "output/report/svg.h"

namespace orbpack::report {
namespace {

const Area views_area(Point(27, 22), Point(168, 186));
constexpr double between_views = 26;
constexpr double most_table_height = 80;

std::string segment(const Point& from, const Point& to) {
  return "M" + coordinates(from) + " " + coordinates(to);
}

/// A dimension from one place to another, set off to the right of that direction.
std::string dimension(const Point& from, const Point& to, double length) {
  constexpr double offset = 8;
  constexpr double arrow = 2.5;
  const Point along = (to - from).normalized();
  const Point out(-along.y(), along.x());
  const Point start = from + offset * out;
  const Point end = to + offset * out;
  // Arrows that have no room between the extension lines point at them from outside.
  const Point shaft = ((to - from).norm() > 3 * arrow ? arrow : -arrow) * along;
  const auto head = [&](const Point& tip, const Point& back) {
    return segment(tip, tip + back + 0.45 * out) + " " + coordinates(tip + back - 0.45 * out) + "Z";
  };

  const bool upright = std::abs(along.y()) > std::abs(along.x());
  const Point label = (start + end) / 2 - 1.2 * (upright ? Point::UnitX() : Point::UnitY());
  const std::string turned = fmt::format(R"svg({} transform="rotate({},{})")svg", centered,
                                         upright ? -90 : 0, coordinates(label));
  return path(segment(from + out, start + 1.5 * out) + segment(to + out, end + 1.5 * out) +
                  segment(start, end),
              thin_line) +
         path(head(start, shaft) + head(end, -shaft), R"(fill="#222")") +
         text(label, fmt::format("{:.6g}", length), {.attributes = turned});
}

/// The letter of the axis that a direction most nearly follows.
char axis_letter(const Vec3& direction) {
  int axis = 0;
  direction.cwiseAbs().maxCoeff(&axis);
  return "xyz"[axis];
}

/// The line at which the used length ends, with that length beyond the view's top or right side.
std::string used_line(const Area& area, const View& view, const Used& used) {
  constexpr const char* red_dashes =
      R"(fill="none" stroke="#c00" stroke-width="0.35" stroke-dasharray="2 1")";
  constexpr double along = 0.999;
  constexpr double overhang = 2;
  const double reach = view.scale * used.length;
  const std::string label = fmt::format("{:.6g} used", used.length);
  if (view.right[used.axis] > along) {
    const double x = area.min().x() + reach;
    return path(segment({x, area.min().y() - overhang}, {x, area.max().y() + overhang}),
                red_dashes) +
           text({x, area.max().y() + 2 * overhang + 0.2}, label,
                {.size = 2.6, .attributes = R"(fill="#c00" text-anchor="end")"});
  }
  if (std::abs(view.up[used.axis]) < along) return "";
  const double y = view.up[used.axis] > 0 ? area.max().y() - reach : area.min().y() + reach;
  const Point end(area.max().x() + 2 * overhang, y);
  const std::string upright = fmt::format(
      R"svg(fill="#c00" text-anchor="end" transform="rotate(-90,{})")svg", coordinates(end));
  return path(segment({area.min().x() - overhang, y}, {end.x() - overhang, y}), red_dashes) +
         text(end, label, {.size = 2.6, .attributes = upright});
}

}  // namespace

Scene::Scene(const Body& container, Content content, bool clipped)
    : wall_(triangulate(container)), content_(std::move(content)), clipped_(clipped) {}

std::string Scene::draw(const std::string& name, const View& view) const {
  const Outline wall = outliner_.outline(view);
  std::string content = content_(name, view);
  if (clipped_) {
    content = fmt::format(
        "<clipPath id=\"{0}-wall\">\n{1}</clipPath>\n<g clip-path=\"url(#{0}-wall)\">\n{2}</g>\n",
        name, path(wall.contour, ""), content);
  }
  return fmt::format("<g id=\"{}\">\n", name) + path(wall.contour, R"(fill="#f1f1ea")") +
         path(wall.far_edges, hidden_line) + content + path(wall.near_edges, thin_line) +
         path(wall.contour, thick_line) + "</g>\n";
}

std::string dimensioned_view(const Scene& scene, const std::string& name, const View& view,
                             const Point& size, const std::optional<Used>& used) {
  const Point half = view.scale / 2 * size;
  const Area area(view.place - half, view.place + half);
  const Point bottom_left(area.min().x(), area.max().y());
  return scene.draw(name, view) + dimension(bottom_left, area.max(), size.x()) +
         dimension(area.min(), bottom_left, size.y()) +
         text({view.place.x(), area.min().y() - 3.5},
              fmt::format("{} ({}, {})", name, axis_letter(view.right), axis_letter(view.up)),
              {.attributes = centered}) +
         (used ? used_line(area, view, *used) : "");
}

double round_scale(double limit) {
  const double ratio = limit >= 1 ? limit : 1 / limit;
  const double decade = std::pow(10, std::floor(std::log10(ratio)));
  double scale = 0;
  for (const double step : {1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0}) {
    const double candidate = limit >= 1 ? step * decade : 1 / (step * decade);
    if (candidate <= limit) scale = std::max(scale, candidate);
  }
  return scale > 0 ? scale : limit;
}

std::string scale_text(double scale) {
  return scale >= 1 ? fmt::format("{:.6g}:1", scale) : fmt::format("1:{:.6g}", 1 / scale);
}

std::string footnote(const Point& at, const std::string& note) {
  return text(at, note, {.size = 2.6, .attributes = muted});
}

std::string three_views(const Scene& scene, const Bounds& bounds, const std::string& caveat,
                        const std::optional<Used>& used) {
  const Vec3 size = bounds.sizes();
  const Point extent(size.x() + size.y(), size.z() + size.y());
  const double scale =
      round_scale(((views_area.sizes().array() - between_views) / extent.array()).minCoeff());
  const Point near_corner =
      views_area.center() - (scale * extent.array() + between_views).matrix() / 2;
  const Point far_corner = 2 * views_area.center() - near_corner;

  std::string svg;
  const auto add = [&](const char* name, int across, int upward, bool left, bool top) {
    const Point half = scale / 2 * Point(size[across], size[upward]);
    const Point center(left ? near_corner.x() + half.x() : far_corner.x() - half.x(),
                       top ? near_corner.y() + half.y() : far_corner.y() - half.y());
    const View view{Vec3::Unit(across), Vec3::Unit(upward), scale, bounds.center(), center};
    svg += dimensioned_view(scene, name, view, {size[across], size[upward]}, used);
  };
  add("Top", 0, 1, true, true);
  add("Front", 0, 2, true, false);
  add("Right", 1, 2, false, false);

  return svg + footnote({frame.min().x() + padding, frame.max().y() - 2.5},
                        "Dimensions in mm. Third-angle projection, scale " + scale_text(scale) +
                            " on A4. " + caveat);
}

std::string shaded_view(const Scene& scene, const Bounds& bounds, const Area& room) {
  // It is off the diagonal, along which the balls of a lattice would hide each other.
  const Vec3 eye = Vec3(0.62, -1, 0.58).normalized();
  const Vec3 right = Vec3::UnitZ().cross(eye).normalized();
  View view{right, eye.cross(right), 1, bounds.center()};
  Area area;
  for (const Vec3& x : scene.wall().vertices) area.extend(view.project(x));
  view.scale = (room.sizes().array() / area.sizes().array()).minCoeff();
  view.place = room.center() - view.scale * area.center();
  return scene.draw("Shaded", view);
}

std::string figure_table(const std::string& title, const Rows& figures, const Area& area) {
  constexpr double title_height = 11;
  constexpr double label_width = 38;
  const double left = area.min().x() + padding;
  const double width = area.sizes().x() - 2 * padding;
  std::string svg = text({left, area.min().y() + 8}, title,
                         {.size = 5, .room = width, .attributes = R"(font-weight="bold")"});
  const double step = (area.sizes().y() - title_height - padding) /
                      static_cast<double>(std::max<std::size_t>(figures.size(), 1));
  double y = area.min().y() + title_height;
  for (const auto& [label, value] : figures) {
    y += step;
    svg += text({left, y}, label, {.room = label_width - 2, .attributes = muted});
    svg += text({left + label_width, y}, value, {.room = width - label_width});
  }
  return svg;
}

std::string rectangle(const Area& area) {
  return fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" {}/>\n", area.min().x(),
                     area.min().y(), area.sizes().x(), area.sizes().y(), thick_line);
}

double table_height(std::size_t rows) {
  return std::min(most_table_height, (static_cast<double>(rows) + 3) * row_height);
}

void write_page(std::ostream& out, const std::string& title, const std::string& definitions,
                const std::string& content) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
      << R"(width="297mm" height="210mm" viewBox="0 0 297 210" font-family="sans-serif" )"
      << "stroke-linejoin=\"round\">\n<title>" << xml_text(title) << "</title>\n<defs>\n"
      << definitions << "</defs>\n<rect width=\"297\" height=\"210\" fill=\"#fff\"/>\n"
      << rectangle(frame) << content << "</svg>\n";
}

}  // namespace orbpack::report
