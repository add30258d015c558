#include "output/figures.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace orbpack::job {
namespace {

std::string balls(std::size_t count) { return grouped(count) + (count == 1 ? " ball" : " balls"); }

}  // namespace

Yield yield_of(const Outcome& outcome) {
  const double each = outcome.part ? outcome.part->volume : ball_volume(outcome.packing.radius);
  const double used = each * outcome.packing.centers.size();
  return {used, outcome.container.oracle->volume() - used};
}

double fill_of(const Part& part) { return part.volume / ball_volume(part.ball.radius); }

Figures figures_of(const Outcome& outcome) {
  const Container& container = *outcome.container.oracle;
  const Packing& packing = outcome.packing;
  const Yield yield = yield_of(outcome);

  Figures figures;
  if (const auto& scaling = outcome.container.scaling) {
    figures.emplace_back("scale", fmt::format("{:.10g}", scaling->scale));
  }
  figures.emplace_back(outcome.container.scaling ? "stock" : "container", shape_text(container));
  figures.emplace_back("count", grouped(packing.centers.size()));
  figures.emplace_back("radius", length_text(packing.radius));
  figures.emplace_back("diameter", length_text(2 * packing.radius));
  figures.emplace_back("density", percent(density(container, packing)));
  if (outcome.part) {
    figures.emplace_back("part",
                         fmt::format("fills {} of its ball", percent(fill_of(*outcome.part))));
  }
  figures.emplace_back("used", volume_text(yield.used));
  figures.emplace_back("wasted", volume_text(yield.wasted));
  if (packing.centers.size() > 1) {
    figures.emplace_back("least gap",
                         clearance_text(outcome.certificate.least_gap, packing.radius));
  }
  figures.emplace_back("least margin",
                       clearance_text(outcome.certificate.least_margin, packing.radius));
  return figures;
}

std::string verdict_sentence(const Outcome& outcome) {
  const Certificate& certificate = outcome.certificate;
  if (outcome.valid()) {
    const std::size_t count = outcome.packing.centers.size();
    return fmt::format("{} of radius {} {}", balls(count), length_text(outcome.packing.radius),
                       count == 1 ? "fits" : "fit");
  }
  std::vector<std::string> faults;
  if (!certificate.overlaps.empty()) {
    faults.push_back(fmt::format("{} too close to another (at worst, {})",
                                 balls(certificate.overlapping_balls),
                                 sentence(certificate.overlaps.front(), outcome.gap)));
  }
  if (!certificate.protrusions.empty()) {
    faults.push_back(fmt::format("{} too far out (at worst, {})",
                                 balls(certificate.protruding_balls),
                                 sentence(certificate.protrusions.front(), outcome.margin)));
  }
  if (faults.empty()) return "the centers leave no room: two coincide, or one is on the wall";
  return fmt::format("found {}", fmt::join(faults, " and "));
}

std::string sentence(const Overlap& overlap, double gap) {
  return fmt::format("balls {} and {} {} by {:.3g} mm", overlap.first + 1, overlap.second + 1,
                     gap > 0 ? "fall short of the gap" : "overlap", overlap.depth);
}

std::string sentence(const Protrusion& protrusion, double margin) {
  return fmt::format("ball {} {} by {:.3g} mm", protrusion.ball + 1,
                     margin > 0 ? "falls short of the margin" : "protrudes", protrusion.depth);
}

std::string percent(double share) { return fmt::format("{:.2f}%", 100 * share); }

std::string clearance_text(double clearance, double size) {
  constexpr double rounding = 1e-8;
  return fmt::format("{:.6g} mm", std::abs(clearance) < rounding * size ? 0 : clearance);
}

std::string grouped(double count) {
  std::string digits = fmt::format("{:.0f}", count);
  for (auto place = std::ssize(digits) - 3; place > 0; place -= 3) digits.insert(place, 1, ',');
  return digits;
}

std::string length_text(double length) { return fmt::format("{:.10g} mm", length); }

std::string extent_text(const Vec3& sizes) {
  return fmt::format("{:.7g} × {:.7g} × {:.7g} mm", sizes.x(), sizes.y(), sizes.z());
}

std::string volume_text(double volume) {
  constexpr double whole_from = 1e6;
  return (volume >= whole_from ? grouped(volume) : fmt::format("{:.7g}", volume)) + " mm³";
}

std::string shape_text(const Container& container) {
  const Traits traits = container.traits();
  const std::vector<double>& lengths = traits.dimensions;
  if (traits.kind == "ellipsoid") {
    return fmt::format("ellipsoid, semi-axes {:.7g} mm", fmt::join(lengths, ", "));
  }
  if (traits.kind == "sphere") return fmt::format("sphere, radius {:.7g} mm", lengths.at(0));
  if (traits.kind == "cylinder") {
    return fmt::format("cylinder, radius {:.7g} mm, height {:.7g} mm", lengths.at(0),
                       lengths.at(1));
  }
  const Vec3 sizes = traits.kind == "box" ? Vec3(lengths.data()) : container.bounds().sizes();
  return fmt::format("{}, {}", traits.kind, extent_text(sizes));
}

}  // namespace orbpack::job
