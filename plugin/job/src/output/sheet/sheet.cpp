#include "output/sheet/sheet.h"

#include <fmt/core.h>

#include "orbpack/triangulate.h"
#include "output/sheet/balls.h"
#include "output/sheet/charts.h"
#include "output/sheet/svg.h"

namespace orbpack {
namespace {

using namespace sheet;

// A part does not hide what its ball would, so every copy is drawn. More copies are drawn as balls.
constexpr std::size_t most_parts = 1000;
constexpr double chart_height = 44;

/// The balls of a model, or the parts that stand in for them.
class Items {
 public:
  explicit Items(const Model& model)
      : model_(model), part_(shows_parts() ? triangulate(model_.part->body) : Mesh()) {}

  /// Says where the drawing simplifies.
  const char* caveat() const {
    if (model_.packing.centers.size() > most_circles)
      return "Very small balls may be drawn as one mass.";
    return model_.part && !shows_parts() ? "Each part is drawn as its ball." : "";
  }

  std::string draw(const std::string& name, const View& view) const {
    return shows_parts() ? draw_parts(name + "-part", view) : draw_balls(model_.packing, view);
  }

 private:
  bool shows_parts() const { return model_.part && model_.packing.centers.size() <= most_parts; }

  std::string draw_parts(const std::string& id, const View& view) const {
    const Ball ball = model_.part ? model_.part->ball : Ball();
    const Outline part = part_outliner_.outline({view.right, view.up, view.scale, ball.center});
    return fmt::format("<defs><g id=\"{}\">\n<circle r=\"{:.4g}\" {}/>\n", id,
                       ball.radius * view.scale, hidden_line) +
           path(part.contour, R"(fill="#8db6e6")") + path(part.near_edges, thin_line) +
           path(part.contour, thin_line) + "</g></defs>\n" + draw_copies(model_.packing, view, id);
  }

  const Model& model_;
  Mesh part_;
  Outliner part_outliner_{part_};
};

/// Side by side, if there are both.
std::string charts(const Sheet& sheet, const Area& area) {
  Area left = area;
  Area right = area;
  if (sheet.histogram && !sheet.profile.empty())
    left.max().x() = right.min().x() = area.center().x();
  return rectangle(area) + (sheet.histogram ? size_histogram(*sheet.histogram, left) : "") +
         (sheet.profile.empty() ? "" : porosity_chart(sheet.profile, right));
}

}  // namespace

void write_sheet(std::ostream& out, const Sheet& sheet) {
  const Items items(sheet.model);
  const Scene scene(sheet.container, std::bind_front(&Items::draw, &items), sheet.periodic);
  const Bounds bounds = sheet.bounds ? *sheet.bounds : measure(sheet.container).bounds;

  const double divide = panel.max().y() - table_height(sheet.figures.size());
  const Area table_area(Point(panel.min().x(), divide), panel.max());
  const bool has_charts = sheet.histogram || !sheet.profile.empty();
  const Area chart_area(Point(panel.min().x(), divide - (has_charts ? chart_height : 0)),
                        Point(panel.max().x(), divide));
  const Area picture_area(Point(panel.min().array() + padding),
                          Point(panel.max().x() - padding, chart_area.min().y() - padding));
  write_page(out, sheet.title, ball_definitions(SizeColors(sheet.model.packing)),
             rectangle(panel) + rectangle(table_area) +
                 three_views(scene, bounds, items.caveat(), sheet.used) +
                 shaded_view(scene, bounds, picture_area) +
                 (has_charts ? charts(sheet, chart_area) : "") +
                 figure_table(sheet.title, sheet.figures, table_area));
}

}  // namespace orbpack
