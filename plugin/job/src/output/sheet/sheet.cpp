#include "output/sheet/sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "orbpack/triangulate.h"
#include "output/sheet/balls.h"
#include "output/sheet/outline.h"
#include "output/sheet/svg.h"

namespace orbpack {
namespace {

using namespace sheet;

// The layout of an A4 page that lies on its side, in millimetres.
const Area frame(Point(8, 8), Point(289, 202));
const Area views_area(Point(27, 22), Point(168, 186));
const Area panel(Point(176, 8), Point(289, 202));
constexpr double padding = 5;
constexpr double between_views = 26;
constexpr double row_height = 5.2;
constexpr double most_table_height = 80;

// A part does not hide what its ball would, so every copy is drawn. More copies are drawn as balls.
constexpr std::size_t most_parts = 1000;

constexpr const char* thin_line = R"(fill="none" stroke="#222" stroke-width="0.18")";
constexpr const char* thick_line = R"(fill="none" stroke="#222" stroke-width="0.35")";
constexpr const char* hidden_line =
    R"(fill="none" stroke="#777" stroke-width="0.18" stroke-dasharray="1.2 0.8")";
constexpr const char* centered = R"(text-anchor="middle")";
constexpr const char* muted = R"(fill="#555")";

/// The container and what is in it, ready to be drawn from any side.
class Scene {
 public:
  explicit Scene(const Sheet& sheet)
      : model_(sheet.model),
        wall_(triangulate(sheet.container)),
        part_(shows_parts() ? triangulate(model_.part->body) : Mesh()) {}

  const Mesh& wall() const { return wall_; }
  bool shows_parts() const { return model_.part && model_.packing.centers.size() <= most_parts; }

  /// Says where the drawing simplifies.
  const char* caveat() const {
    if (model_.packing.centers.size() > most_circles)
      return "Very small balls may be drawn as one mass.";
    return model_.part && !shows_parts() ? "Each part is drawn as its ball." : "";
  }

  std::string draw(const std::string& name, const View& view) const {
    const Outline wall = wall_outliner_.outline(view);
    return fmt::format("<g id=\"{}\">\n", name) + path(wall.contour, R"(fill="#f1f1ea")") +
           path(wall.far_edges, hidden_line) +
           (shows_parts() ? draw_parts(name + "-part", view) : draw_balls(model_.packing, view)) +
           path(wall.near_edges, thin_line) + path(wall.contour, thick_line) + "</g>\n";
  }

 private:
  std::string draw_parts(const std::string& id, const View& view) const {
    const Ball ball = model_.part ? model_.part->ball : Ball();
    const Outline part = part_outliner_.outline({view.right, view.up, view.scale, ball.center});
    return fmt::format("<defs><g id=\"{}\">\n<circle r=\"{:.4g}\" {}/>\n", id,
                       ball.radius * view.scale, hidden_line) +
           path(part.contour, R"(fill="#8db6e6")") + path(part.near_edges, thin_line) +
           path(part.contour, thin_line) + "</g></defs>\n" + draw_copies(model_.packing, view, id);
  }

  const Model& model_;
  Mesh wall_;
  Mesh part_;
  Outliner wall_outliner_{wall_};
  Outliner part_outliner_{part_};
};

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

/// The largest round scale, such as 1:2.5 or 40:1, that is at most `limit`.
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

/// The front view, with the top view above it and the right view beside it.
std::string three_views(const Scene& scene, const Bounds& bounds) {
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
    const Area area(center - half, center + half);
    const Point bottom_left(area.min().x(), area.max().y());
    svg +=
        scene.draw(name, {Vec3::Unit(across), Vec3::Unit(upward), scale, bounds.center(), center});
    svg += dimension(bottom_left, area.max(), size[across]);
    svg += dimension(area.min(), bottom_left, size[upward]);
    svg += text({center.x(), area.min().y() - 3.5},
                fmt::format("{} ({}, {})", name, "xyz"[across], "xyz"[upward]),
                {.attributes = centered});
  };
  add("Top", 0, 1, true, true);
  add("Front", 0, 2, true, false);
  add("Right", 1, 2, false, false);

  const std::string ratio =
      scale >= 1 ? fmt::format("{:.6g}:1", scale) : fmt::format("1:{:.6g}", 1 / scale);
  return svg + text({frame.min().x() + padding, frame.max().y() - 2.5},
                    "Dimensions in mm. Third-angle projection, scale " + ratio + " on A4. " +
                        scene.caveat(),
                    {.size = 2.6, .attributes = muted});
}

/// A view from above the front right corner. It is off the diagonal, along which the balls of a
/// lattice would hide each other.
std::string shaded_view(const Scene& scene, const Bounds& bounds, const Area& room) {
  const Vec3 eye = Vec3(0.62, -1, 0.58).normalized();
  const Vec3 right = Vec3::UnitZ().cross(eye).normalized();
  View view{right, eye.cross(right), 1, bounds.center()};
  Area area;
  for (const Vec3& x : scene.wall().vertices) area.extend(view.project(x));
  view.scale = (room.sizes().array() / area.sizes().array()).minCoeff();
  view.place = room.center() - view.scale * area.center();
  return scene.draw("Shaded", view);
}

std::string figure_table(const Sheet& sheet, const Area& area) {
  constexpr double title_height = 11;
  constexpr double label_width = 38;
  const double left = area.min().x() + padding;
  const double width = area.sizes().x() - 2 * padding;
  std::string svg = text({left, area.min().y() + 8}, sheet.title,
                         {.size = 5, .room = width, .attributes = R"(font-weight="bold")"});
  const double step = (area.sizes().y() - title_height - padding) /
                      static_cast<double>(std::max<std::size_t>(sheet.figures.size(), 1));
  double y = area.min().y() + title_height;
  for (const auto& [label, value] : sheet.figures) {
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

}  // namespace

void write_sheet(std::ostream& out, const Sheet& sheet) {
  const Scene scene(sheet);
  const Bounds bounds = sheet.bounds ? *sheet.bounds : measure(sheet.container).bounds;

  const double rows = static_cast<double>(sheet.figures.size());
  const double divide = panel.max().y() - std::min(most_table_height, (rows + 3) * row_height);
  const Area table_area(Point(panel.min().x(), divide), panel.max());
  const Area picture_area(Point(panel.min().array() + padding),
                          Point(panel.max().x() - padding, divide - padding));

  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
      << R"(width="297mm" height="210mm" viewBox="0 0 297 210" font-family="sans-serif" )"
      << "stroke-linejoin=\"round\">\n<title>" << escaped(sheet.title) << "</title>\n<defs>\n"
      << ball_definitions() << "</defs>\n<rect width=\"297\" height=\"210\" fill=\"#fff\"/>\n"
      << rectangle(frame) << rectangle(panel) << rectangle(table_area) << three_views(scene, bounds)
      << shaded_view(scene, bounds, picture_area) << figure_table(sheet, table_area) << "</svg>\n";
}

}  // namespace orbpack
