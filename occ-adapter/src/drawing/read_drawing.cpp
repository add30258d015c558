#include "drawing/curves/plotter.h"
#include "drawing/dxf/dxf.h"
#include "drawing/parts/parts.h"
#include "drawing/svg/svg.h"
#include "input/files.h"
#include "occt/topology.h"
#include "orbpack/drawing.h"

namespace orbpack {
namespace drawing {
namespace {

FlatParts flat_parts_of(Drawing drawing) {
  FlatParts found;
  for (DrawnPart& part : parts_of(drawing)) {
    found.parts.push_back(
        {.name = std::move(part.name),
         .profile = std::move(part.profile),
         .thickness = drawing.pens[part.pen].role == Role::sheet ? drawing.thickness : std::nullopt,
         .number = found.parts.size() + 1});
  }
  found.notices = drawing.notices.sentences();
  return found;
}

Drawing parse_by_extension(const std::filesystem::path& file, std::optional<double> unit) {
  const std::size_t size = checked_size(file);
  const std::string type = lower_case(file.extension());
  if (type == ".dxf") return parse_dxf(first_bytes(file, size), unit);
  if (type == ".svg") return parse_svg(first_bytes(file, size), unit);
  throw InputError("its extension is neither .dxf nor .svg");
}

Drawing drawing_of(std::span<const Mark> curves) {
  Plotter plotter(max_items);
  for (const auto& [path, closed, layer] : curves) {
    plotter.select(Transform::Identity(), {layer}, 0);
    for (const Segment& segment : segments_of(path, closed)) {
      plotter.line_to({segment.from.x(), segment.from.y(), 0});
      plotter.arc_to({segment.to.x(), segment.to.y(), 0}, segment.bulge);
    }
    plotter.end_curve(closed);
  }
  return std::move(plotter.drawing());
}

}  // namespace
}  // namespace drawing

bool is_drawing(const std::filesystem::path& file) {
  const std::string type = lower_case(file.extension());
  return type == ".dxf" || type == ".svg";
}

FlatParts read_drawing(const std::filesystem::path& file, std::optional<double> unit) {
  if (unit && !(std::isfinite(*unit) && *unit > 0)) {
    throw InputError("the unit must be a positive length");
  }
  return about(file.string(),
               [&] { return drawing::flat_parts_of(drawing::parse_by_extension(file, unit)); });
}

FlatParts parts_of_curves(std::span<const Mark> curves) {
  return about("the drawing", [&] { return drawing::flat_parts_of(drawing::drawing_of(curves)); });
}

}  // namespace orbpack
