#pragma once

#include <cstddef>
#include <filesystem>
#include <ostream>

#include "orbpack/model.h"

namespace orbpack {

enum class StepUnit { mm, cm, m, in };
enum class StepSchema { ap203, ap214, ap242 };

struct StepOptions {
  StepUnit unit = StepUnit::mm;
  StepSchema schema = StepSchema::ap214;
};

enum class ModelFormat { step, brep, stl, glb, three_mf };

/// Throws InputError, naming the limit, if the model with `count` balls is too large for the
/// format or cannot be put into it. The model's own packing is ignored, so a host can ask before
/// the search.
void check_limits(ModelFormat format, const Model& model, std::size_t count);

// The writers fill a binary stream, whose state the caller checks. They throw as `check_limits`
// does, or OutputError when the model cannot be translated, and leave OpenCASCADE's global settings
// as they found them.

/// Named and colored solids in one product, or an assembly when the model has a part or a few sizes
/// of ball that repeat.
void write_step(std::ostream& out, const Model& model, const StepOptions& options = {});
void write_brep(std::ostream& out, const Model& model);
/// Binary, in millimetres. The more balls there are, the fewer triangles each has.
void write_stl(std::ostream& out, const Model& model);
/// In metres with y up, as glTF demands. The balls of a color are instances of one mesh.
void write_glb(std::ostream& out, const Model& model);
/// For printers, in millimetres. The balls of a color are items of one object.
void write_3mf(std::ostream& out, const Model& model);

/// The balls of a STEP file, in millimetres, as `packing_of` finds them. Throws InputError.
Packing read_step_packing(const std::filesystem::path& file);

}  // namespace orbpack
