#include <fmt/core.h>

#include <map>

#include "orbpack/xml_text.h"
#include "output/cut/canvas.h"
#include "output/cut/sheets.h"

namespace orbpack::job {
namespace {

std::string layer_style(const PlotLayer& layer) {
  // Under 0.003 inches: drivers of lasers cut a line that is so thin, and engrave a wider one.
  constexpr double hairline = 0.075;
  if (layer.name == label_layer) {
    return fmt::format(R"(fill="{}" font-family="sans-serif" text-anchor="middle")",
                       layer.color.text);
  }
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="{}")", layer.color.text, hairline);
}

}  // namespace

void write_svg(std::ostream& out, const CutOutcome& outcome, SheetChoice sheet) {
  const Plot plot = plot_of(outcome, sheet);
  const Bounds2 box = plot.bounds();
  const Canvas canvas{.top_left = box.corner(Bounds2::TopLeft), .scale = 1, .decimals = 9};
  std::map<std::string_view, std::string> content;
  for (const Label& label : plot.labels) content[label_layer] += canvas.element(label);
  for (const Mark& curve : plot.curves) content[curve.layer] += canvas.element(curve);

  out << fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
 width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">
)",
                     canvas.number(box.sizes().x()), canvas.number(box.sizes().y()));
  for (const PlotLayer& layer : plot.layers) {
    if (!content.contains(layer.name)) continue;
    out << fmt::format("<g id=\"{}\" inkscape:label=\"{}\" inkscape:groupmode=\"layer\" {}>\n",
                       layer.id, xml_text(layer.name), layer_style(layer))
        << content[layer.name] << "</g>\n";
  }
  out << "</svg>\n";
}

}  // namespace orbpack::job
