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
  const bool converts_data = options.data_unit != DataUnit::mm;
  for (const auto& file : options.files) {
    const Format& format = format_of(file);
    const bool is_step = format.model == ModelFormat::step;
    if (is_step ? converts : converts_data && format.takes_data_unit()) continue;
    if (!converts && !converts_data) continue;
    notices.push_back(
        fmt::format("{} only: '{}' is in {}",
                    converts ? "--step-unit is for STEP" : "--data-unit is for CSV, VTP and LAMMPS",
                    file.string(), format.model == ModelFormat::glb ? "metres" : "millimetres"));
  }
  ignore(converts && !step && (converts_data || options.files.empty()), "step-unit", "STEP");
  ignore(converts_data && options.files.empty(), "data-unit", "CSV, VTP or LAMMPS");
  ignore(options.step.schema != StepOptions().schema && !step, "step-schema", "STEP");
  ignore(options.halves && !solids, "halves", "STEP or BREP");
  ignore(options.with_container && !model, "with-container", "STEP, BREP, STL, 3MF, GLB or SVG");
  ignore(options.cavities && !model, "cavities", "STEP, BREP, STL, 3MF, GLB or SVG");
  return notices;
}

}  // namespace orbpack::job
