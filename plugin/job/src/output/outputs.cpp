#include "output/outputs.h"

#include <fmt/core.h>

#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <exception>

#include "orbpack/cut_files.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/open_cavities.h"
#include "output/formats.h"
#include "output/output_file.h"
#include "output/plate.h"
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

void check_open_cavities(const Outcome& outcome, const OutputOptions& options, std::size_t count) {
  if (!options.cavities || !any_axis(outcome.periodic()) || count <= max_open_cavities) return;
  throw InputError(fmt::format("{} balls are over the limit of {} for cavities in a periodic box",
                               count, max_open_cavities));
}

template <class Result, class Count>
void check_formats(const Result& outcome, const OutputOptions& options, const Count& count) {
  const std::vector<ModelFormat> asked = model_formats(options);
  if (asked.empty()) return;
  const auto model = model_of(outcome, options);
  for (const ModelFormat format : asked) check_limits(format, model, count);
}

void refuse_remnant(const OutputOptions& options) {
  if (!options.remnant.empty()) throw InputError("--remnant is for a cutting plan");
}

template <class Result>
void write_each(const Result& outcome, const OutputOptions& options) {
  refuse_remnant(options);
  std::vector<Output> outputs;
  outputs.reserve(options.files.size());
  for (const auto& file : options.files) {
    outputs.push_back(
        {file, [&](std::ostream& out) { format_of(file).write(out, outcome, options); }});
  }
  write_all(std::move(outputs), outcome.inputs);
}

}  // namespace

void write_all(std::vector<Output> outputs, std::span<const std::filesystem::path> inputs) {
  // The lists go first: they are what saves the search if a larger file fails.
  std::stable_partition(outputs.begin(), outputs.end(),
                        [](const Output& output) { return format_of(output.file).lists_centers; });

  std::exception_ptr first_error;
  for (const auto& [file, content] : outputs) {
    try {
      check_files({.files = {file}, .step = {}}, inputs);
      write_file(file, content);
    } catch (...) {
      if (!first_error) first_error = std::current_exception();
    }
  }
  if (first_error) std::rethrow_exception(first_error);
}

std::vector<ModelFormat> model_formats(const OutputOptions& options) {
  std::vector<ModelFormat> asked;
  if (options.shape) asked.push_back(ModelFormat::brep);
  for (const auto& file : options.files) {
    if (const auto& format = format_of(file).model) asked.push_back(*format);
  }
  return asked;
}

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
  for (const auto& file : options.files) format_of(file).require_packings();
  if (!options.cavities) return;
  if (outcome.part) throw InputError("cavities are made of balls, and not of a part");
  const bool has_wall = outcome.periodic() != Periodic{true, true, true};
  if (outcome.gap <= 0 || (has_wall && outcome.margin <= 0)) {
    throw InputError(
        "cavities need a positive gap and a positive margin: if they touch each other or the wall, "
        "they make no valid solid");
  }
}

void check_nest_options(const OutputOptions& options) {
  for (const auto& file : options.files) format_of(file).require_nests();
  refuse_ball_outputs(options, "a nest");
}

void refuse_ball_outputs(const OutputOptions& options, std::string_view result) {
  const auto refuse = [&](bool given, std::string_view option) {
    if (given) throw InputError(fmt::format("--{} is for balls, and not for {}", option, result));
  };
  refuse(options.data_unit != DataUnit::mm, "data-unit");
  refuse(options.cavities, "cavities");
  refuse(options.halves, "halves");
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
  check_open_cavities(outcome, options, count);
  check_formats(outcome, options, count);
}

void check_room(const NestOutcome& outcome, const OutputOptions& options,
                std::span<const std::size_t> counts) {
  check_formats(outcome, options, counts);
}

Model model_of(const Outcome& outcome, const OutputOptions& options) {
  check_model(outcome, options);
  Model model{outcome.packing,  outcome.part,   std::nullopt,
              options.cavities, options.halves, outcome.margin};
  if (options.with_container || options.cavities) model.container = outcome.container.body();
  if (options.cavities && model.container) check_hollowing(*model.container);
  if (!any_axis(outcome.periodic()) || model.packing.centers.empty()) return model;

  check_open_cavities(outcome, options, model.packing.centers.size());
  const Container& box = *outcome.container.oracle;
  model.packing = with_images(box, model.packing, outcome.periodic());
  return options.cavities ? with_open_cavities(std::move(model), box.bounds()) : model;
}

NestModel model_of(const NestOutcome& outcome, const OutputOptions& options) {
  check_nest_options(options);
  NestModel model{{}, outcome.placements};
  for (const PartKind& part : outcome.parts) model.parts.push_back(part.body);
  if (options.with_container) model.container = outcome.container.body();
  return model;
}

TopoDS_Shape result_shape(const AnyResult& result, const OutputOptions& options) {
  if (const auto* balls = std::get_if<Outcome>(&result))
    return make_shape(model_of(*balls, options));
  if (const auto* nest = std::get_if<NestOutcome>(&result))
    return make_shape(model_of(*nest, options));
  return make_shape(model_of(std::get<CutOutcome>(result), std::nullopt, options.with_container));
}

std::vector<std::string> output_caveats(const AnyResult& result, const OutputOptions& options) {
  if (std::holds_alternative<CutOutcome>(result)) return {};
  const auto* nest = std::get_if<NestOutcome>(&result);
  if (nest == nullptr) return container_caveats(std::get<Outcome>(result).container, options);
  std::vector<std::string> caveats = container_caveats(nest->container, options);
  std::ranges::move(cutting_caveats(*nest, options), std::back_inserter(caveats));
  return caveats;
}

void write_outputs(const Outcome& outcome, const OutputOptions& options) {
  write_each(outcome, options);
}

void write_outputs(const NestOutcome& outcome, const OutputOptions& options) {
  write_each(outcome, options);
}

}  // namespace orbpack::job
