#include "verbs/nest_outcome.h"

#include <fmt/core.h>

#include <algorithm>

#include "input/parts.h"
#include "input/vessel_hint.h"
#include "orbpack/flat_parts.h"
#include "orbpack/measures.h"
#include "orbpack/nest_bodies.h"
#include "output/figures.h"
#include "output/plate.h"
#include "verbs/opening.h"

namespace orbpack::job {
namespace {

void refuse_ball_options(const Request& request) {
  const auto refuse = [](bool given, std::string_view option) {
    if (given) throw InputError(fmt::format("{} is for balls, and not for a nest", option));
  };
  refuse(request.search.radius.has_value(), "--radius or --diameter");
  refuse(request.part.has_value(), "--part");
  refuse(request.scale.has_value(), "--scale");
  refuse(request.periodic.has_value(), "--periodic");
  check_nest_options(request.output);
}

std::vector<std::string> rounding_caveat(const SavedNest& saved, const NestOutcome& outcome) {
  const auto same = [](const PlacedPart& a, const PlacedPart& b) {
    return a.pose.matrix() == b.pose.matrix();
  };
  if (std::ranges::equal(saved.placements, outcome.placements, same)) return {};
  return {"turns that are rounded in the file are taken as the nearest exact ones"};
}

}  // namespace

// Nobody expects a margin to the faces of a thin plate, but one may in a block or a bar.
std::vector<std::string> plate_caveat(const NestOutcome& outcome) {
  constexpr double plainly_thin = 0.1;  // Of the width.
  constexpr double same_length = 1e-6;
  const std::optional<double> thickness = outcome.certificate.plate_thickness;
  if (!thickness || outcome.margin == 0) return {};
  const Container& stock = *outcome.container.oracle;
  const double width = stock.volume() / *thickness / stock.bounds().sizes().maxCoeff();
  if (*thickness <= plainly_thin * width) return {};

  // Such a part spans the stock when it stands upright, though the search may have tilted it.
  const auto could_span = [&](const NestPart& part) {
    const double length = bounds_of(part.mesh.vertices).sizes().maxCoeff();
    return part.turn.rule == Turn::Rule::free && std::abs(length / *thickness - 1) < same_length;
  };
  const std::size_t spanning = outcome.certificate.spanning;
  if (spanning == 0 && std::ranges::none_of(outcome.problem->parts, could_span)) return {};
  return {fmt::format(
      "the stock is taken for a plate {:.7g} mm thick, so a part that spans it keeps no margin to "
      "its two faces; {}",
      *thickness,
      spanning == 0 ? "in this nest none does, and all keep the whole margin"
                    : fmt::format("that is so for {} of {}, and to avoid it the stock must be "
                                  "thicker by twice the margin",
                                  spanning, outcome.placements.size()))};
}

std::vector<std::string> change_caveat(const PartOrder& saved, const PartKind& now) {
  constexpr double same_volume = 1e-5;  // Allows for six digits, and for another OpenCASCADE.
  const double before = saved.saved_volume.value_or(now.volume);
  if (std::abs(before - now.volume) <= same_volume * now.volume) return {};
  return {fmt::format("the part '{}' has changed: its volume is {}, and differs from the saved {}",
                      now.order.name, volume_text(now.volume), volume_text(before))};
}

NestSetup::NestSetup(const Request& request, std::vector<PartOrder> orders,
                     const SavedNest& saved) {
  refuse_ball_options(request);
  base.inputs = input_files(request);
  solids_ = read_parts(base, request, std::move(orders));
  check_files(request.output, base.inputs);
  open_into(base, request, saved.shaping);

  auto& [stocks, parts, rules] = *problem_;
  for (const PartKind& kind : base.parts) {
    parts.push_back(nest_part_of(kind.order, solids_[parts.size()], coarse_nest_part));
    note(base.notices, request, change_caveat(kind.order, kind));
  }
  stocks.push_back(nest_stock(base.container.oracle, base.container.walls(), parts));
  rules.gap = request.gap.value_or(saved.gap.value_or(0));
  rules.margin = request.margin.value_or(saved.margin.value_or(0));
  if (std::ranges::all_of(parts, [](const NestPart& part) { return part.quantity.has_value(); })) {
    rules.along = length_axis(*base.container.oracle, request.along ? request.along : saved.along);
  } else if (request.along) {
    note(base.notices, request, {"--along is ignored: not every part has a quantity"});
  }
  choose_profiles_or_meshes();

  static_cast<NestRules&>(base) = rules;
  base.problem = problem_;
  base.plate_normal = plate_normal(stocks[0]);
  note(base.notices, request, cutting_caveats(base, request.output));
}

void NestSetup::choose_profiles_or_meshes() {
  std::vector<NestPart>& parts = problem_->parts;
  const std::optional<double> thickness = plate_thickness(problem_->stocks[0]);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (thickness && parts[k].analytic && solids_[k].size() == 1)
      parts[k].flat = flat_shape(solids_[k][0], *thickness);
    if (!parts[k].flat) refine_mesh(k);
  }
  if (!has_profiles() || lies_flat(*problem_)) return;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (std::exchange(parts[k].flat, std::nullopt)) refine_mesh(k);
  }
}

void NestSetup::prepare_to_judge(std::span<const PlacedPart> placements, int threads) {
  if (!has_profiles() || placements.empty() || certify_flat_nest(*problem_, placements, threads))
    return;
  for (std::size_t k = 0; k < solids_.size(); ++k) {
    if (problem_->parts[k].flat) refine_mesh(k);
  }
}

bool NestSetup::has_profiles() const {
  return std::ranges::any_of(problem_->parts,
                             [](const NestPart& it) { return it.flat.has_value(); });
}

void NestSetup::refine_mesh(std::size_t part) {
  NestPart fine = nest_part_of(base.parts[part].order, solids_[part], nest_part);
  fine.flat = std::move(problem_->parts[part].flat);
  problem_->parts[part] = std::move(fine);
}

NestOutcome NestSetup::outcome_of(std::vector<PlacedPart> placements,
                                  NestCertificate certificate) const {
  NestOutcome outcome = base;
  outcome.placements = std::move(placements);
  outcome.certificate = std::move(certificate);
  return outcome;
}

NestOutcome verify_nest(const Request& request, const SavedNest& saved) {
  NestSetup setup(request, part_orders(request, saved), saved);
  const std::vector<PlacedPart> exact = with_exact_turns(setup.problem().parts, saved.placements);
  const int threads = request.search.threads;
  setup.prepare_to_judge(exact, threads);
  NestOutcome outcome = setup.outcome_of(exact, certify_nest(setup.problem(), exact, threads));
  outcome.seed = saved.seed;
  check_room(outcome, request.output, counts_of(outcome));
  note(outcome.notices, request, rounding_caveat(saved, outcome));
  note(outcome.notices, request, plate_caveat(outcome));
  if (!outcome.certificate.protrusions.empty()) {
    note(outcome.notices, request, hint_after_failure(outcome.container));
  }
  return outcome;
}

}  // namespace orbpack::job
