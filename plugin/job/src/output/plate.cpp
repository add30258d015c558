#include "output/plate.h"

#include <fmt/core.h>

#include <algorithm>

#include "orbpack/errors.h"
#include "orbpack/flat_parts.h"
#include "orbpack/triangulate.h"
#include "output/formats.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

FlatPart part_in_plate(const PartKind& part, const CutPlate& plate) {
  if (const auto shape = flat_shape(part.body, plate.thickness)) {
    auto flat = flat_part(part.body, plate.thickness, shape->frame.linear().col(2));
    if (flat) return std::move(*flat);
  }
  const Flatness nearest = flatness(triangulate(part.body), plate);
  if (nearest.spans) {
    return {.name = part.order.name,
            .profile = {},
            .notices = {"it has no two plane sides, so its outline is the shadow of a mesh"}};
  }
  throw InputError(
      fmt::format("DXF is for parts as thick as their plate, but '{}' is {:.7g} mm thick and "
                  "the stock {:.7g} mm",
                  part.order.name, nearest.thickness, plate.thickness));
}

}  // namespace

CutPlate plate_of(const NestOutcome& outcome) {
  if (outcome.plate_normal) return cut_plate(outcome.container.body(), *outcome.plate_normal);
  throw InputError(
      fmt::format("DXF is for parts that are cut out of a plate, and the stock '{}' is no plate",
                  printable(outcome.container.source_name)));
}

std::vector<std::string> cutting_caveats(const NestOutcome& outcome, const OutputOptions& options) {
  const auto is_dxf = [](const auto& file) { return format_of(file).name == "DXF"; };
  if (std::ranges::none_of(options.files, is_dxf)) return {};
  const CutPlate plate = plate_of(outcome);
  std::vector<std::string> caveats;
  for (const std::string& notice : plate.body.notices) {
    caveats.push_back("the stock's outline in the DXF is not exact: " + notice);
  }
  for (const PartKind& part : outcome.parts) {
    const FlatPart flat = part_in_plate(part, plate);
    if (!flat.profile.pockets.empty()) {
      caveats.push_back(fmt::format(
          "the part '{}' changes its outline through the plate; the DXF has its pockets on POCKET "
          "layers, which end in BOTTOM where they face down",
          part.order.name));
    }
    for (const std::string& notice : flat.notices) {
      caveats.push_back(fmt::format("the part '{}' in the DXF: {}", part.order.name, notice));
    }
  }
  return caveats;
}

}  // namespace orbpack::job
