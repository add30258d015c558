#include "output/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/report.h"
#include "output/center_rows.h"
#include "output/figures.h"
#include "output/sheet/sheet.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

void as_json(std::ostream& out, const Outcome& outcome, const OutputOptions&) {
  write_json(out, outcome);
}

void as_csv(std::ostream& out, const Outcome& outcome, const OutputOptions&) {
  const std::string row_end = fmt::format(",{}\n", exact_text(outcome.packing.radius));
  out << "x,y,z,r\n";
  write_center_rows(out, outcome.packing.centers, ",", row_end);
  out << row_end;
}

void as_step(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write_step(out, model_of(outcome, options), options.step);
}

template <void (*write)(std::ostream&, const Model&)>
void as_model(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write(out, model_of(outcome, options));
}

void as_sheet(std::ostream& out, const Outcome& outcome, const OutputOptions& options) {
  write_sheet(out, {model_of(outcome, options), outcome.container.body(),
                    printable(outcome.container.source_name), figures_of(outcome),
                    outcome.container.oracle->bounds()});
}

constexpr auto formats = std::to_array<Format>({
    {"STEP", ".step .stp", false, ModelFormat::step, as_step},
    {"BREP", ".brep .brp", false, ModelFormat::brep, as_model<write_brep>},
    {"STL", ".stl", false, ModelFormat::stl, as_model<write_stl>},
    {"GLB", ".glb", false, ModelFormat::glb, as_model<write_glb>},
    {"SVG", ".svg", false, std::nullopt, as_sheet},
    {"JSON", ".json", true, std::nullopt, as_json},
    {"CSV", ".csv", true, std::nullopt, as_csv},
});

}  // namespace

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
