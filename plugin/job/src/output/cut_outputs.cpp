#include "output/cut_outputs.h"

#include <fmt/core.h>

#include <algorithm>

#include "orbpack/cut_files.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/remnant.h"
#include "output/formats.h"
#include "output/numbered_file.h"
#include "output/outputs.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

std::vector<std::filesystem::path> all_names(const OutputOptions& options) {
  std::vector<std::filesystem::path> names = options.files;
  if (!options.remnant.empty()) names.push_back(options.remnant);
  return names;
}

/// The files of a numbered name that are there already, from this number on.
std::vector<std::filesystem::path> existing_files(const std::filesystem::path& name,
                                                  std::size_t first) {
  std::vector<std::filesystem::path> files;
  for (std::size_t number = first; is_numbered(name) && number <= max_parts; ++number) {
    std::error_code ignored;
    std::filesystem::path file = numbered(name, number);
    if (std::filesystem::exists(file, ignored)) files.push_back(std::move(file));
  }
  return files;
}

/// A numbered name takes that of each thickness.
void add_remnants(std::vector<Output>& outputs, std::vector<std::string>& notices,
                  const CutOutcome& outcome, const std::filesystem::path& name) {
  const std::vector<CutFigures> groups = figures_by_thickness(outcome);
  if (groups.size() > 1 && !is_numbered(name)) {
    notices.emplace_back(
        "the remnant is that of the thickest sheet; with %d in its name there is one for each "
        "thickness");
  }
  std::size_t last = 0;
  for (const CutFigures& group : groups) {
    last += group.sheets;
    if (!is_numbered(name) && last != outcome.plan.sheets.size()) continue;
    const std::filesystem::path file = numbered(name, last);
    const Region remnant = remnant_of(outcome.problem, outcome.plan, last - 1);
    if (remnant.empty()) {
      notices.push_back(fmt::format("nothing of use is left of sheet {}, so '{}' is not written",
                                    last, file.string()));
    } else {
      outputs.push_back({file, [remnant, thickness = group.thickness](std::ostream& out) {
                           write_remnant_dxf(out, remnant, thickness);
                         }});
    }
  }
}

}  // namespace

void check_cut_files(const OutputOptions& options, std::span<const std::filesystem::path> inputs) {
  refuse_ball_outputs(options, "a cutting plan");
  for (const auto& file : options.files) format_of(file).require_cuts();
  if (const auto& remnant = options.remnant; !remnant.empty()) {
    if (const Format* format = find_format(remnant); format == nullptr || format->name != "DXF") {
      throw InputError(
          fmt::format("the remnant '{}' must be a .dxf file", printable(remnant.string())));
    }
    for (const auto& file : options.files) {
      if (std::filesystem::absolute(file).lexically_normal() !=
          std::filesystem::absolute(remnant).lexically_normal()) {
        continue;
      }
      throw InputError(fmt::format("the remnant '{}' is also an output; give it another name",
                                   printable(remnant.string())));
    }
  }
  for (const auto& name : all_names(options)) {
    check_files({.files = {numbered(name, 1)}, .step = {}}, inputs);
    check_files({.files = existing_files(name, 2), .step = {}}, inputs);
  }
}

void check_room(const CutOutcome& outcome, const OutputOptions& options) {
  for (const ModelFormat format : model_formats(options)) check_limits(format, outcome);
}

WrittenFiles write_cut_files(const CutOutcome& outcome, const OutputOptions& options) {
  check_cut_files(options, outcome.inputs);
  const std::size_t sheets = outcome.plan.sheets.size();
  WrittenFiles written;
  std::vector<Output> outputs;
  std::vector<std::string> earlier;
  for (const auto& name : options.files) {
    for (std::size_t k = 0; k < (is_numbered(name) ? sheets : 1); ++k) {
      const SheetChoice sheet = is_numbered(name) ? SheetChoice(k) : std::nullopt;
      outputs.push_back({numbered(name, k + 1), [&, sheet](std::ostream& out) {
                           format_of(name).write(out, outcome, options, sheet);
                         }});
    }
    for (const auto& file : existing_files(name, sheets + 1)) earlier.push_back(file);
  }
  if (!options.remnant.empty()) add_remnants(outputs, written.notices, outcome, options.remnant);
  if (!earlier.empty()) {
    written.notices.push_back(
        fmt::format("an earlier job has left {}, which this plan does not replace",
                    listed(in_quotes(earlier))));
  }

  for (const Output& output : outputs) written.files.push_back(output.file);
  write_all(std::move(outputs), outcome.inputs);
  return written;
}

void write_outputs(const CutOutcome& outcome, const OutputOptions& options) {
  write_cut_files(outcome, options);
}

}  // namespace orbpack::job
