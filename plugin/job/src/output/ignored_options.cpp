#include <fmt/core.h>

#include <algorithm>

#include "orbpack/job.h"
#include "output/formats.h"

namespace orbpack::job {

std::vector<std::string> ignored_options(const OutputOptions& options) {
  const auto writes = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(options.files, [&](const auto& file) {
      return std::ranges::count(names, format_of(file).name) > 0;
    });
  };
  const bool step = writes({"STEP"});
  const bool solids = options.shape || writes({"STEP", "BREP"});
  const bool model = solids || writes({"STL", "3MF", "GLB", "SVG"});

  std::vector<std::string> notices;
  const auto ignore = [&](bool ignored, std::string_view option, std::string_view formats) {
    if (ignored)
      notices.push_back(fmt::format("--{} is ignored: no output is {}", option, formats));
  };
  // A wrong unit spoils a file, so each file that keeps its own is named.
  const bool converts = options.step.unit != StepOptions().unit;
  for (const auto& file : options.files) {
    const Format& format = format_of(file);
    if (!converts || format.model == ModelFormat::step) continue;
    notices.push_back(fmt::format("--step-unit is for STEP only: '{}' is in {}", file.string(),
                                  format.model == ModelFormat::glb ? "metres" : "millimetres"));
  }
  ignore(converts && options.files.empty(), "step-unit", "STEP");
  ignore(options.step.schema != StepOptions().schema && !step, "step-schema", "STEP");
  ignore(options.halves && !solids, "halves", "STEP or BREP");
  ignore(options.with_container && !model, "with-container", "STEP, BREP, STL, 3MF, GLB or SVG");
  ignore(options.cavities && !model, "cavities", "STEP, BREP, STL, 3MF, GLB or SVG");
  return notices;
}

}  // namespace orbpack::job
