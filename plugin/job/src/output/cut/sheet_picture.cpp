#include "output/cut/sheet_picture.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "orbpack/xml_text.h"
#include "output/cut/canvas.h"
#include "output/cut/sheets.h"
#include "output/report/svg.h"

namespace orbpack::job {
namespace {

// In millimetres of paper.
constexpr double picture_border = 6;
constexpr LabelSizes printed{.least = 1.5, .tallest = 3};

/// Draws parts, and remembers what their colors mean.
class PartPainter {
 public:
  PartPainter(const CutOutcome& outcome, const Canvas& canvas)
      : plot_(empty_plot(outcome)), canvas_(canvas) {}

  std::string draw(const Profile& part) {
    const std::string outline = canvas_.data(part.region);
    std::string svg = report::path(outline, R"(class="part")");
    for (const Pocket& pocket : part.pockets) {
      const bool below = pocket.side == Pocket::Side::bottom;
      const std::string meaning =
          fmt::format("pocket {:.4g} mm deep{}", pocket.depth, below ? ", from below" : "");
      svg +=
          draw(canvas_.data(pocket.region), below ? "below" : "pocket", layer_of(pocket), meaning);
    }
    for (const Mark& mark : part.marks) {
      svg += draw(canvas_.data(mark.path, mark.closed), "mark", layer_of(mark), layer_of(mark));
    }
    return svg;
  }

  std::string legend() const {
    std::string html;
    for (const auto& [layer, entry] : legend_) html += entry;
    return html;
  }

 private:
  std::string draw(const std::string& data, std::string_view style, const std::string& layer,
                   const std::string& meaning) {
    const std::string attributes =
        fmt::format(R"(class="{}" color="{}")", style, plot_.add_layer(layer).color.text);
    if (!legend_.contains(layer)) {
      legend_[layer] = fmt::format(
          R"(<span><svg width="6mm" height="3mm" viewBox="0 0 6 3">{}</svg> {}</span> )",
          report::path(style == "mark" ? "M0,1.5 H6" : "M0.3,0.3 H5.7 V2.7 H0.3 Z", attributes),
          xml_text(meaning));
    }
    return report::path(data, attributes);
  }

  Plot plot_;
  const Canvas& canvas_;
  std::map<std::string, std::string> legend_;
};

/// The sheet's sides, below it and at its left.
std::string side_labels(const Bounds2& box, bool turned, const Canvas& canvas) {
  const double away = picture_border / 2 / canvas.scale;
  const double height = 2 / canvas.scale;
  const auto text = [&](int axis) {
    return fmt::format("{:.7g} mm along {}", box.sizes()[axis], (axis == 0) != turned ? 'x' : 'y');
  };
  return canvas.element(Label{text(0), {box.center().x(), box.min().y() - away}, height}) +
         canvas.element(Label{
             text(1), {box.min().x() - away, box.center().y()}, height, std::numbers::pi / 2});
}

}  // namespace

std::string sheet_picture(const CutOutcome& outcome, std::size_t sheet, const Vec2& room) {
  // The sheet's longer side lies across the page.
  const bool turned = length_axis(sheet_of(outcome, sheet), {}) == Axis::y;
  const Pose2 turn(Eigen::Rotation2Dd(turned ? -std::numbers::pi / 2 : 0));
  const Region region = moved(turn, sheet_of(outcome, sheet).region);
  const Bounds2 box = bounds_of(region);
  const double scale = ((room.array() - 2 * picture_border) / box.sizes().array()).minCoeff();
  const Vec2 size = scale * box.sizes().array() + 2 * picture_border;
  const Canvas canvas{.top_left = box.corner(Bounds2::TopLeft), .scale = scale, .decimals = 3};

  std::string svg = report::path(canvas.data(region), R"(class="stock")");
  PartPainter painter(outcome, canvas);
  for (const Profile& part : profiles_on(outcome, sheet, turn)) svg += painter.draw(part);
  const LabelSizes sizes{printed.least / scale, printed.tallest / scale};
  for (Label& label : labels_on(outcome, sheet, turn, sizes)) {
    // On paper a number may reach over the edge of a thin part, if it can then be read.
    constexpr double most_growth = 2.5;
    label.height = std::clamp(sizes.least, label.height, most_growth * label.height);
    svg += canvas.element(label);
  }
  return fmt::format(
      "<svg class=\"sheet\" width=\"{1:.2f}mm\" viewBox=\"{0} {0} {1:.2f} "
      "{2:.2f}\">\n{3}{4}</svg>\n"
      "<p class=\"legend\">{5}</p>\n",
      -picture_border, size.x(), size.y(), svg, side_labels(box, turned, canvas), painter.legend());
}

}  // namespace orbpack::job
