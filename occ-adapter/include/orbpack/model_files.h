#pragma once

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

// The writers fill a binary stream, whose state the caller checks. They throw OutputError when the
// model cannot be translated, and leave OpenCASCADE's global settings as they found them.

void write_step(std::ostream& out, const Model& model, const StepOptions& options = {});
void write_brep(std::ostream& out, const Model& model);
void write_stl(std::ostream& out, const Model& model);
void write_glb(std::ostream& out, const Model& model);

/// The sphere solids of a STEP file, in millimetres and in the file's order. A container that was
/// written with them is passed over. Throws InputError if there are none or they differ in radius.
Packing read_step_packing(const std::filesystem::path& file);

}  // namespace orbpack
