#include "output/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "orbpack/cut_files.h"
#include "orbpack/cut_report.h"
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

/// The plan of one sheet, or all of it.
CutOutcome narrowed(CutOutcome outcome, SheetChoice sheet) {
  if (!sheet) return outcome;
  CutPlan& plan = outcome.plan;
  std::erase_if(plan.placements,
                [&](const PlacedProfile& placed) { return placed.sheet != *sheet; });
  for (PlacedProfile& placed : plan.placements) placed.sheet = 0;
  plan.sheets = {plan.sheets[*sheet]};
  outcome.certificate.extents = {outcome.certificate.extents[*sheet]};
  return outcome;
}

void as_cut_json(std::ostream& out, const CutOutcome& outcome, const OutputOptions&,
                 SheetChoice sheet) {
  write_json(out, narrowed(outcome, sheet));
}

template <void (*write)(std::ostream&, const CutOutcome&, SheetChoice)>
void as_cut(std::ostream& out, const CutOutcome& outcome, const OutputOptions&, SheetChoice sheet) {
  write(out, outcome, sheet);
}

template <ModelFormat format>
void write_model(std::ostream& out, const auto& model, const OutputOptions& options) {
  if constexpr (format == ModelFormat::step) write_step(out, model, options.step);
  if constexpr (format == ModelFormat::brep) write_brep(out, model);
  if constexpr (format == ModelFormat::stl) write_stl(out, model);
  if constexpr (format == ModelFormat::glb) write_glb(out, model);
  if constexpr (format == ModelFormat::three_mf) write_3mf(out, model);
}

template <ModelFormat format, class Result>
void as_model(std::ostream& out, const Result& outcome, const OutputOptions& options) {
  write_model<format>(out, model_of(outcome, options), options);
}

template <ModelFormat format>
void as_cut_model(std::ostream& out, const CutOutcome& outcome, const OutputOptions& options,
                  SheetChoice sheet) {
  write_model<format>(out, model_of(outcome, sheet, options.with_container), options);
}

template <ModelFormat format>
constexpr Format model_format(std::string_view name, std::string_view extensions) {
  return {
      name, extensions, false, format, as_model<format>, as_model<format>, as_cut_model<format>};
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
    {"SVG", ".svg", false, std::nullopt, as_packing_page, as_nest_page, as_cut<write_svg>},
    {"JSON", ".json", true, std::nullopt, as_json, as_json, as_cut_json},
    {"CSV", ".csv", true, std::nullopt, as_csv, as_placements, as_cut<write_placements_csv>},
    model_format<ModelFormat::three_mf>("3MF", ".3mf"),
    {"DXF", ".dxf", false, std::nullopt, nullptr, as_dxf, as_cut<write_dxf>},
    {"HTML", ".html .htm", false, std::nullopt, nullptr, nullptr, as_cut<write_html>},
    {"VTP", ".vtp", false, std::nullopt, as_vtp, nullptr},
    {"LAMMPS", ".data .lmp .lammps .liggghts", false, std::nullopt, as_lammps, nullptr},
});

[[noreturn]] void refuse_format(const Format& format, std::string_view result) {
  const char* meant = format.write_packing != nullptr ? "balls"
                      : format.write_nest != nullptr  ? "parts that are nested in a plate"
                                                      : "a cutting plan";
  throw InputError(fmt::format("{} is for {}, and not for {}", format.name, meant, result));
}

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

void Format::write(std::ostream& out, const CutOutcome& outcome, const OutputOptions& options,
                   SheetChoice sheet) const {
  require_cuts();
  write_cut(out, outcome, options, sheet);
}

void Format::require_packings() const {
  if (write_packing == nullptr) refuse_format(*this, "balls");
}

void Format::require_nests() const {
  if (write_nest == nullptr) refuse_format(*this, "a nest");
}

void Format::require_cuts() const {
  if (write_cut == nullptr) refuse_format(*this, "a cutting plan");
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
