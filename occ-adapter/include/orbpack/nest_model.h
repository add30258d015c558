#pragma once

#include <array>
#include <ostream>
#include <span>

#include "orbpack/model_files.h"
#include "orbpack/nest_parts.h"

namespace orbpack {

/// What goes into a host's model or a CAD file of a nest.
struct NestModel {          // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  std::vector<Body> parts;  ///< Each kind once, in its own coordinates.
  std::vector<PlacedPart> placements;
  std::optional<Body> container = {};  ///< The stock, when it is to be included.
};

/// The color of a kind of part in every format: red, green and blue in sRGB, from 0 to 1.
std::array<double, 3> kind_color(std::size_t kind);
/// The same as "#4080cc".
std::string kind_color_text(std::size_t kind);

/// A compound with a shape for each placement and then the container. The copies of a part share
/// its geometry. Throws InputError as `check_limits` does.
TopoDS_Shape make_shape(const NestModel& model);

/// Throws InputError, naming the limit, if the format cannot take so many copies of each part. The
/// model's own placements are ignored, so a host can ask before the search.
void check_limits(ModelFormat format, const NestModel& model, std::span<const std::size_t> counts);

// These write as their namesakes in orbpack/model_files.h do. All but STL store each part once.

/// An assembly, named and colored by kind.
void write_step(std::ostream& out, const NestModel& model, const StepOptions& options = {});
void write_brep(std::ostream& out, const NestModel& model);
void write_stl(std::ostream& out, const NestModel& model);
void write_glb(std::ostream& out, const NestModel& model);
void write_3mf(std::ostream& out, const NestModel& model);

}  // namespace orbpack
