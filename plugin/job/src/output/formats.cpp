#include "output/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/nest_report.h"
#include "output/ball_tables.h"
#include "output/figures.h"
#include "output/outputs.h"
#include "output/placements_csv.h"
#include "output/plate.h"
#include "output/report/nest_page.h"
#include "output/report/packing_page.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

constexpr auto as_json = [](std::ostream& out, const auto& outcome, const OutputOptions&) {
  write_json(out, outcome);
};

void as_csv(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write_balls_csv(out, outcome.packing, options.data_unit);
}

void as_vtp(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write_balls_vtp(out, outcome.packing, options.data_unit);
}

void as_lammps(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write_balls_lammps(out, outcome.packing, outcome.container.oracle->bounds(), outcome.periodic(),
                     options.data_unit);
}

void as_placements(std::ostream& out, const NestOutcome& outcome, const OutputOptions&) {
  write_placements_csv(out, outcome);
}

template <ModelFormat format, class Result>
void as_model(std::ostream& out, const Result& outcome, const OutputOptions& options) {
  const auto model = model_of(outcome, options);
  if constexpr (format == ModelFormat::step) write_step(out, model, options.step);
  if constexpr (format == ModelFormat::brep) write_brep(out, model);
  if constexpr (format == ModelFormat::stl) write_stl(out, model);
  if constexpr (format == ModelFormat::glb) write_glb(out, model);
  if constexpr (format == ModelFormat::three_mf) write_3mf(out, model);
}

template <ModelFormat format>
constexpr Format model_format(std::string_view name, std::string_view extensions) {
  return {name, extensions, false, format, as_model<format>, as_model<format>};
}

void as_packing_page(std::ostream& out, const Outcome& outcome, const OutputOptions&) {
  const Container& container = *outcome.container.oracle;
  const Model model = model_of(outcome, {});
  const Body body = outcome.container.body();
  PackingPage page{model, body, printable(outcome.container.source_name), figures_of(outcome),
                   container.bounds()};
  if (const auto along = outcome.along) {
    page.used = {static_cast<int>(*along), length_of(outcome, *along)};
  }
  if (const auto height = height_of(outcome)) page.used = {2, *height};
  if (outcome.packing.mixed()) page.histogram.emplace(outcome.packing);
  if (outcome.bed) page.profile = wall_profile(container, outcome.packing, rules_of(outcome));
  page.periodic = any_axis(outcome.periodic());
  write_packing_page(out, page);
}

void as_nest_page(std::ostream& out, const NestOutcome& outcome, const OutputOptions& options) {
  std::optional<report::Used> used;
  if (outcome.along) used = {static_cast<int>(*outcome.along), length_of(outcome, *outcome.along)};
  write_nest_page(
      out, {model_of(outcome, options), outcome.container.body(),
            outcome.container.oracle->bounds(), outcome.plate_normal, used,
            printable(outcome.container.source_name), figures_of(outcome), parts_list_of(outcome)});
}

void as_dxf(std::ostream& out, const NestOutcome& outcome, const OutputOptions& options) {
  write_dxf(out, model_of(outcome, options), plate_of(outcome));
}

constexpr auto formats = std::to_array<Format>({
    model_format<ModelFormat::step>("STEP", ".step .stp"),
    model_format<ModelFormat::brep>("BREP", ".brep .brp"),
    model_format<ModelFormat::stl>("STL", ".stl"),
    model_format<ModelFormat::glb>("GLB", ".glb"),
    {"SVG", ".svg", false, std::nullopt, as_packing_page, as_nest_page},
    {"JSON", ".json", true, std::nullopt, as_json, as_json},
    {"CSV", ".csv", true, std::nullopt, as_csv, as_placements},
    model_format<ModelFormat::three_mf>("3MF", ".3mf"),
    {"DXF", ".dxf", false, std::nullopt, nullptr, as_dxf},
    {"VTP", ".vtp", false, std::nullopt, as_vtp, nullptr},
    {"LAMMPS", ".data .lmp .lammps .liggghts", false, std::nullopt, as_lammps, nullptr},
});

}  // namespace

void Format::write(std::ostream& out, const Outcome& outcome, const OutputOptions& options) const {
  require_packings();
  write_packing(out, outcome, options);
}

void Format::write(std::ostream& out, const NestOutcome& outcome,
                   const OutputOptions& options) const {
  require_nests();
  write_nest(out, outcome, options);
}

void Format::require_nests() const {
  if (write_nest == nullptr)
    throw InputError(fmt::format("{} is for balls, and not for a nest", name));
}

void Format::require_packings() const {
  if (write_packing != nullptr) return;
  throw InputError(
      fmt::format("{} is for parts that are nested in a plate, and not for balls", name));
}

const Format* find_format(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  for (const Format& format : formats) {
    const auto known = split(format.extensions, ' ');
    if (std::count(known.begin(), known.end(), extension) > 0) return &format;
  }
  return nullptr;
}

const Format& format_of(const std::filesystem::path& file) {
  if (const Format* format = find_format(file)) return *format;
  std::string known;
  for (const Format& format : formats)
    known += fmt::format(" {}", split(format.extensions, ' ')[0]);
  throw InputError(fmt::format("cannot tell the format of '{}'; end its name with one of{}",
                               printable(file.string()), known));
}

}  // namespace orbpack::job
