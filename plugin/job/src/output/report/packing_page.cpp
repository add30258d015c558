#include "output/report/packing_page.h"

#include <fmt/core.h>

#include "orbpack/triangulate.h"
#include "output/report/balls.h"
#include "output/report/charts.h"
#include "output/report/svg.h"

namespace orbpack {
namespace {

using namespace report;

// A part does not hide what its ball would, so every copy is drawn. More copies are drawn as balls.
constexpr std::size_t most_parts = 1000;
constexpr double chart_height = 44;

/// The balls of a model, or the parts that stand in for them.
class Items {
 public:
  explicit Items(const Model& model)
      : model_(model), part_(shows_parts() ? triangulate(model_.part->body) : Mesh()) {}

  /// Says where the report simplifies.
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
std::string charts(const PackingPage& page, const Area& area) {
  Area left = area;
  Area right = area;
  if (page.histogram && !page.profile.empty()) left.max().x() = right.min().x() = area.center().x();
  return rectangle(area) + (page.histogram ? size_histogram(*page.histogram, left) : "") +
         (page.profile.empty() ? "" : porosity_chart(page.profile, right));
}

}  // namespace

void write_packing_page(std::ostream& out, const PackingPage& page) {
  const Items items(page.model);
  const Scene scene(page.container, std::bind_front(&Items::draw, &items), page.periodic);
  const Bounds bounds = page.bounds ? *page.bounds : measure(page.container).bounds;

  const double divide = panel.max().y() - table_height(page.figures.size());
  const Area table_area(Point(panel.min().x(), divide), panel.max());
  const bool has_charts = page.histogram || !page.profile.empty();
  const Area chart_area(Point(panel.min().x(), divide - (has_charts ? chart_height : 0)),
                        Point(panel.max().x(), divide));
  const Area picture_area(Point(panel.min().array() + padding),
                          Point(panel.max().x() - padding, chart_area.min().y() - padding));
  write_page(out, page.title, ball_definitions(SizeColors(page.model.packing)),
             rectangle(panel) + rectangle(table_area) +
                 three_views(scene, bounds, items.caveat(), page.used) +
                 shaded_view(scene, bounds, picture_area) +
                 (has_charts ? charts(page, chart_area) : "") +
                 figure_table(page.title, page.figures, table_area));
}

}  // namespace orbpack
