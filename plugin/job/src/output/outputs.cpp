#include "output/outputs.h"

#include <fmt/core.h>

#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <exception>

#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/formats.h"
#include "output/output_file.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

void check_hollowing(const Body& container) {
  if (!container.notices.empty()) {
    throw InputError("cavities cannot be made in this container: " + container.notices.front());
  }
  const auto* shape = std::get_if<TopoDS_Shape>(&container.geometry);
  if (shape == nullptr) return;
  TopExp_Explorer solids(*shape, TopAbs_SOLID);
  if (solids.More()) solids.Next();
  if (solids.More())
    throw InputError("cavities need a container of one solid, and this has several");
}

}  // namespace

void check_files(const OutputOptions& options, std::span<const std::filesystem::path> inputs) {
  for (const auto& file : options.files) {
    for (const auto& input : inputs) {
      std::error_code missing;
      if (!std::filesystem::equivalent(file, input, missing)) continue;
      throw InputError(fmt::format("the output '{}' is also an input; give it another name",
                                   printable(file.string())));
    }
    format_of(file);
    check_writable(file);
  }
}

void check_model(const Outcome& outcome, const OutputOptions& options) {
  if (!options.cavities) return;
  if (outcome.part) throw InputError("cavities are made of balls, and not of a part");
  if (outcome.gap <= 0 || outcome.margin <= 0) {
    throw InputError(
        "cavities need a positive gap and a positive margin: if they touch each other or the wall, "
        "they make no valid solid");
  }
}

std::vector<std::string> container_caveats(const ContainerShape& container,
                                           const OutputOptions& options) {
  const bool asked = options.with_container || options.cavities;
  const auto shows = [&](const auto& file) {
    return format_of(file).name == "SVG" || (asked && format_of(file).model);
  };
  const bool shown = (asked && options.shape) || std::ranges::any_of(options.files, shows);
  if (!shown || !container.shaping) return {};
  const Body body = container.body();
  if (options.cavities) check_hollowing(body);
  std::vector<std::string> caveats = body.notices;
  for (std::string& caveat : caveats) caveat.insert(0, "the container as written is not exact: ");
  return caveats;
}

void check_room(const Outcome& outcome, const OutputOptions& options, std::size_t count) {
  std::vector<ModelFormat> formats;
  if (options.shape) formats.push_back(ModelFormat::brep);
  for (const auto& file : options.files) {
    if (const auto& format = format_of(file).model) formats.push_back(*format);
  }
  if (formats.empty()) return;
  const Model model = model_of(outcome, options);
  for (const ModelFormat format : formats) check_limits(format, model, count);
}

Model model_of(const Outcome& outcome, const OutputOptions& options) {
  check_model(outcome, options);
  Model model{outcome.packing, outcome.part, std::nullopt, options.cavities, options.halves};
  if (options.with_container || options.cavities) model.container = outcome.container.body();
  if (options.cavities && model.container) check_hollowing(*model.container);
  return model;
}

void write_outputs(const Outcome& outcome, const OutputOptions& options) {
  // The lists of centers go first: they are what saves the search if a larger file fails.
  auto files = options.files;
  std::stable_partition(files.begin(), files.end(),
                        [](const auto& file) { return format_of(file).lists_centers; });

  std::exception_ptr first_error;
  for (const auto& file : files) {
    try {
      const Format& format = format_of(file);
      check_files({.files = {file}, .step = {}}, outcome.inputs);
      write_file(file, [&](std::ostream& out) { format.write(out, outcome, options); });
    } catch (...) {
      if (!first_error) first_error = std::current_exception();
    }
  }
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace orbpack::job
