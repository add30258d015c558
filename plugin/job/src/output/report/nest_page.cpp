#include "output/report/nest_page.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "orbpack/triangulate.h"
#include "output/report/solids_picture.h"
#include "output/report/svg.h"

namespace orbpack {
namespace {

using namespace report;

constexpr double list_row = 4.4;

std::string fill_of_kind(std::size_t kind) {
  return fmt::format("fill=\"{}\"", kind_color_text(kind));
}

/// The kinds with their colors, in as many columns as they need and the area has room for.
std::string parts_list(const Rows& parts, const Area& area) {
  constexpr double narrowest = 48;
  constexpr double swatch = 3;
  constexpr double count_width = 17;
  const Point room = area.sizes().array() - Eigen::Array2d(padding, 1.5 * padding);
  const auto rows = static_cast<std::size_t>(room.y() / list_row + 0.01);
  const std::size_t columns =
      std::min((parts.size() + rows - 1) / rows, static_cast<std::size_t>(room.x() / narrowest));
  const double width = std::min(room.x() / columns, 2 * narrowest) - padding;

  std::string svg = "<g id=\"Parts\">\n";
  for (std::size_t kind = 0; kind < parts.size(); ++kind) {
    const std::size_t column = kind / rows;
    const Point at = area.min() + Point(padding + (width + padding) * column,
                                        padding + swatch - 0.5 + list_row * (kind % rows));
    if (kind + 1 == rows * columns && kind + 1 < parts.size()) {
      svg += text(at, fmt::format("and {} more kinds", parts.size() - kind), {.attributes = muted});
      break;
    }
    svg += fmt::format("<rect x=\"{0:.2f}\" y=\"{1:.2f}\" width=\"{2}\" height=\"{2}\" {3}/>\n",
                       at.x(), at.y() - swatch + 0.4, swatch, fill_of_kind(kind));
    svg += text(at + Point(swatch + 1.5, 0), fmt::format("{}  {}", kind + 1, parts[kind].first),
                {.size = 3, .room = width - swatch - count_width - 2});
    svg += text(at + Point(width, 0), parts[kind].second,
                {.size = 3, .room = count_width, .attributes = R"(text-anchor="end")"});
  }
  return svg + "</g>\n";
}

/// The parts in a plate, which hide nothing of each other. Each face of a kind is outlined once.
std::string parts_in_plate(std::span<const Mesh> meshes, std::span<const PlacedPart> placements,
                           const View& view) {
  struct Face {
    std::size_t kind;
    View view;  ///< In the part's own coordinates, about its first vertex.
  };
  std::vector<Face> faces;
  std::string definitions;
  std::string copies;
  for (const PlacedPart& placed : placements) {
    const Eigen::Matrix3d back = placed.pose.linear().transpose();
    const View own{back * view.right, back * view.up, view.scale, meshes[placed.part].vertices[0]};
    auto face = std::ranges::find_if(faces, [&](const Face& known) {
      return known.kind == placed.part && known.view.toward_eye().isApprox(own.toward_eye(), 1e-4);
    });
    if (face == faces.end()) {
      const Outline outline = Outliner(meshes[placed.part]).outline(own);
      definitions += fmt::format("<g id=\"part-{}\">\n", faces.size()) +
                     path(outline.contour, fill_of_kind(placed.part)) +
                     path(outline.contour + outline.near_edges, thin_line) + "</g>\n";
      face = faces.insert(faces.end(), {placed.part, own});
    }
    const double angle = std::atan2(-face->view.right.dot(own.up), face->view.right.dot(own.right));
    copies +=
        fmt::format("<use xlink:href=\"#part-{}\" transform=\"translate({}) rotate({:.3f})\"/>\n",
                    face - faces.begin(), coordinates(view.project(placed.pose * own.focus)),
                    angle * 180 / EIGEN_PI);
  }
  return "<defs>\n" + definitions + "</defs>\n" + copies;
}

/// The plate across the page, over the list and the figures.
std::string plate_page(const NestPage& page, std::span<const Mesh> meshes, const CutPlate& plate) {
  const Scene scene(page.stock, [&](const std::string&, const View& view) {
    return parts_in_plate(meshes, page.model.placements, view);
  });
  const double divide = frame.max().y() - table_height(page.figures.size());
  const Area table(Point(panel.min().x(), divide), frame.max());
  const Area list(Point(frame.min().x(), divide), Point(panel.min().x(), frame.max().y()));
  const Area room(frame.min() + Point(15, 13), Point(frame.max().x() - 13, divide - 15));

  // The plate's longer side lies across the page.
  Bounds bounds;
  const Pose to_plate = plate.frame.inverse();
  for (const Vec3& x : scene.wall().vertices) bounds.extend(to_plate * x);
  const bool upright = bounds.sizes().y() > 1.001 * bounds.sizes().x();
  const Vec3 right = plate.frame.linear().col(upright ? 1 : 0);
  const Vec3 up = plate.frame.linear().col(2).cross(right);
  const Point size = upright ? bounds.sizes().head<2>().reverse().eval() : bounds.sizes().head<2>();
  const double scale = round_scale((room.sizes().array() / size.array()).minCoeff());

  const View view{right, up, scale, plate.frame * bounds.center(), room.center()};
  return rectangle(table) + rectangle(list) +
         dimensioned_view(scene, "Plate", view, size, page.used) +
         footnote({frame.min().x() + padding, divide - 2.5},
                  fmt::format("Dimensions in mm. Thickness {:.6g}. Scale {} on A4.",
                              plate.thickness, scale_text(scale))) +
         parts_list(page.parts, list) + figure_table(page.title, page.figures, table);
}

std::string solid_page(const NestPage& page, std::span<const Mesh> meshes) {
  constexpr std::size_t most_rows = 10;
  const SolidsPicture picture(meshes, page.model.placements);
  const Scene scene(page.stock,
                    [&](const std::string&, const View& view) { return picture.draw(view); });
  const double divide = panel.max().y() - table_height(page.figures.size());
  const double top = divide - 1.5 * padding - list_row * std::min(page.parts.size(), most_rows);
  const Area table(Point(panel.min().x(), divide), panel.max());
  const Area list(Point(panel.min().x(), top), Point(panel.max().x(), divide));
  const Area room(Point(panel.min().array() + padding),
                  Point(panel.max().x() - padding, top - padding));
  return rectangle(panel) + rectangle(table) + rectangle(list) +
         three_views(scene, page.bounds, "", page.used) + shaded_view(scene, page.bounds, room) +
         parts_list(page.parts, list) + figure_table(page.title, page.figures, table);
}

}  // namespace

void write_nest_page(std::ostream& out, const NestPage& page) {
  std::vector<Mesh> meshes;
  for (const Body& part : page.model.parts) meshes.push_back(triangulate(part));
  if (page.plate_normal) {
    const CutPlate plate = cut_plate(page.stock, *page.plate_normal);
    const auto flat = [&](const PlacedPart& placed) {
      return spans(meshes[placed.part], placed.pose, plate);
    };
    if (std::ranges::all_of(page.model.placements, flat)) {
      write_page(out, page.title, "", plate_page(page, meshes, plate));
      return;
    }
  }
  write_page(out, page.title, "", solid_page(page, meshes));
}

}  // namespace orbpack
