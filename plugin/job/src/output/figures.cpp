#include "output/figures.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "support/turn_text.h"

namespace orbpack::job {
namespace {

std::string balls(std::size_t count) { return counted(count, "ball"); }

std::string range_text(const SizeDistribution& sizes) {
  return fmt::format("{:.6g} to {:.6g} mm", sizes.least, sizes.greatest);
}

void add_sizes(Figures& figures, const Packing& packing) {
  if (!packing.mixed()) {
    figures.emplace_back("radius", length_text(packing.radius));
    figures.emplace_back("diameter", length_text(2 * packing.radius));
    return;
  }
  const SizeDistribution sizes = size_distribution(packing);
  figures.emplace_back("diameters", range_text(sizes));
  figures.emplace_back("mean diameter",
                       fmt::format("{:.4g} mm, deviation {:.4g} mm", sizes.mean, sizes.deviation));
  figures.emplace_back("Sauter diameter", fmt::format("{:.4g} mm", sizes.sauter_mean));
}

void add_bed(Figures& figures, const Outcome& outcome) {
  const auto height = height_of(outcome);
  if (const auto& pores = outcome.pores) {
    figures.emplace_back("porosity", percent(pores->porosity) + (height ? " within the bed" : ""));
    figures.emplace_back("contacts", fmt::format("{:.2f} for each ball", pores->mean_contacts));
  }
  if (height) figures.emplace_back("height", fmt::format("{:.7g} mm", *height));
  if (any_axis(outcome.periodic())) figures.emplace_back("periodic", axes_text(outcome.periodic()));
}

}  // namespace

Yield yield_of(const Outcome& outcome) {
  const double used = outcome.part ? outcome.part->volume * outcome.packing.centers.size()
                                   : ball_volume(outcome.packing);
  return {used, outcome.container.oracle->volume() - used};
}

double length_of(const Outcome& outcome, Axis along) {
  return length_along(*outcome.container.oracle, outcome.packing, static_cast<int>(along),
                      outcome.margin);
}

std::optional<double> height_of(const Outcome& outcome) {
  if (!outcome.bed || !outcome.bed->settled) return std::nullopt;
  return length_along(*outcome.container.oracle, outcome.packing, static_cast<int>(Axis::z), 0);
}

BedRules rules_of(const Outcome& outcome, int threads) {
  return {outcome.gap, outcome.periodic(), outcome.bed && outcome.bed->settled, threads};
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
  add_sizes(figures, packing);
  if (const auto along = outcome.along) {
    figures.emplace_back("length", length_text(length_of(outcome, *along), *along));
  }
  figures.emplace_back("density", percent(density(container, packing)));
  add_bed(figures, outcome);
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
  if (std::isfinite(outcome.certificate.least_margin)) {
    figures.emplace_back("least margin",
                         clearance_text(outcome.certificate.least_margin, packing.radius));
  }
  return figures;
}

Figures size_list_of(const Packing& packing) {
  Figures list;
  if (!packing.mixed()) return list;
  for (const SizeClass& size : size_distribution(packing).classes) {
    if (size.least != size.greatest) return {};
    list.emplace(list.begin(), "size " + length_text(size.least),
                 fmt::format("{}, {} of their volume", balls(size.count), percent(size.share)));
  }
  return list;
}

std::string_view verdict_word(const Outcome& outcome) {
  return outcome.valid() ? "valid" : "not valid";
}

std::string verdict_sentence(const Outcome& outcome) {
  const Certificate& certificate = outcome.certificate;
  if (outcome.valid()) {
    const std::size_t count = outcome.packing.centers.size();
    if (outcome.packing.mixed()) {
      return fmt::format("{} with diameters from {} fit", balls(count),
                         range_text(size_distribution(outcome.packing)));
    }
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

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string length_text(double length) { return fmt::format("{:.10g} mm", length); }

std::string length_text(double length, Axis along) {
  return fmt::format("{:.7g} mm along {}", length, axis_text(along));
}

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
