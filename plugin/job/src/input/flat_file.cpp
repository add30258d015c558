#include "input/flat_file.h"

#include <TopExp_Explorer.hxx>
#include <cmath>

#include "input/file_bytes.h"
#include "input/inputs.h"
#include "orbpack/drawing.h"
#include "orbpack/errors.h"
#include "orbpack/host_shapes.h"
#include "output/formats.h"
#include "support/limits.h"

namespace orbpack::job {
namespace {

/// A sketch that a host has saved: a BREP file of edges or flat faces, which close no body.
std::optional<FlatParts> read_sketch(const std::string& file) try {
  const Format* format = find_format(file);
  if (format == nullptr || format->model != ModelFormat::brep) return std::nullopt;
  const TopoDS_Shape shape = shape_of_breps({std::string(FileBytes(file, max_nest_bytes).view())});
  if (TopExp_Explorer(shape, TopAbs_SOLID).More()) return std::nullopt;
  return flat_parts(shape);
} catch (const InputError& error) {
  throw InputError("cannot read '" + file + "': " + error.what());
}

}  // namespace

std::optional<double> unit_asked(const Request& request) {
  return request.unit_given || request.unit != 1 ? std::optional(request.unit) : std::nullopt;
}

FlatParts read_flat(const ShapeSource& source, std::optional<double> unit) {
  if (source.held) return flat_parts(*source.held);
  if (is_drawing(source.name)) return read_drawing(source.name, unit);
  try {
    return flat_parts(bodies_in(source, unit.value_or(1), Role::part));
  } catch (const InputError&) {
    if (auto sketch = unit.value_or(1) == 1 ? read_sketch(source.name) : std::nullopt)
      return *sketch;
    throw;
  }
}

std::optional<FlatPart> as_prism(const Body& body, double thickness) {
  constexpr double same_volume = 1e-3;  // Allows for arcs that stand for a mesh's chords.
  const std::optional<FlatShape> flat = flat_shape(body, thickness);
  if (!flat || !flat->profile.pockets.empty()) return std::nullopt;
  const double volume = area_of(flat->profile.region) * flat->thickness;
  if (std::abs(measure(body).volume - volume) > same_volume * volume) return std::nullopt;
  return FlatPart{body.name, flat->profile, flat->thickness, 1, 1, body, flat->frame};
}

}  // namespace orbpack::job
