#include "nest/solver.h"

#include <fmt/core.h>

#include "nest/search/climber.h"
#include "nest/search/finish.h"
#include "nest/search/turning_separator.h"
#include "nest/starts/first_fit.h"
#include "nest/starts/layers.h"
#include "nest/starts/regular.h"
#include "orbpack/chebyshev_center.h"
#include "orbpack/errors.h"
#include "orbpack/pack.h"

namespace orbpack::nesting {
namespace {

/// More parts than this keep their start: a round of the search would outlast a user's patience.
constexpr std::size_t most_climbed = 4000;
constexpr std::size_t too_many_to_turn = 100;
constexpr Work ample_for_a_part = 2 * second;
/// Fewer copies than this make no pattern.
constexpr std::size_t least_regular = 4;
constexpr Work longest_round = 0.25 * second;
/// The most of the search's budget that goes into an atlas, and if it serves only for a start.
constexpr double atlas_share = 0.3;
constexpr double spinning_atlas_share = 0.2;
// Of what is then left, the share of each stage.
constexpr double first_sliding_share = 0.35;
constexpr double trial_turning_share = 0.25;
constexpr double second_sliding_share = 0.88;
// Shares of a length: more than a search would find at once, and enough to judge a method by.
constexpr double trifling_gain = 5e-4;
constexpr double telling_gain = 5e-3;

double wanted_volume(const Order& order) {
  double volume = 0;
  for (const Kind& kind : order.kinds) volume += kind.quantity.value_or(0) * kind.volume;
  return volume;
}

}  // namespace

Solver::Solver(const NestStock& stock, std::span<const NestPart> parts,
               std::span<const PartSurface> surfaces, const NestOptions& options, Best<Entry>& best,
               const std::optional<Plate>& layer)
    : stock_(stock),
      parts_(parts),
      surfaces_(surfaces),
      options_(options),
      best_(best),
      certifier_(stock, parts, surfaces, options.gap, options.margin),
      order_(stock, parts, surfaces, options, layer),
      open_ended_(order_.room.open_axis && wanted_volume(order_) <= (1 + 1e-6) * order_.volume),
      random_(options.search.seed) {}

Layout Solver::within_stock(Layout layout) const {
  std::erase_if(
      layout, [&](const Item& item) { return order_.top(item) > order_.room.high + order_.slack; });
  return layout;
}

bool Solver::is_valid(const Layout& layout, Work& work) const {
  const Layout inside = within_stock(layout);
  for (const Item& item : inside)
    work += 2e4 + 100 * order_.kinds[item.kind].figure.skeleton.bones.size();
  return inside.empty() || certifier_.check(order_.placed(inside), false).valid();
}

/// Drops the parts that the certifier objects to. Those beyond the stock's end are not judged.
Layout Solver::valid_part(Layout layout) const {
  const auto beyond = std::stable_partition(layout.begin(), layout.end(), [&](const Item& item) {
    return order_.top(item) <= order_.room.high + order_.slack;
  });
  const Layout inside(layout.begin(), beyond);
  if (inside.empty()) return layout;
  const NestCertificate certificate = certifier_.check(order_.placed(inside), false);
  std::vector<bool> dropped(layout.size());
  for (const Protrusion& protrusion : certificate.protrusions) dropped[protrusion.ball] = true;
  for (const WrongTurn& turn : violations_of<WrongTurn>(certificate.violations))
    dropped[turn.placement] = true;
  for (const Overlap& overlap : certificate.overlaps) {
    if (!dropped[overlap.first]) dropped[overlap.second] = true;
  }
  Layout kept;
  for (std::size_t k = 0; k < layout.size(); ++k) {
    if (!dropped[k]) kept.push_back(layout[k]);
  }
  return kept;
}

void Solver::record(const Layout& valid) {
  if (const Standing standing(order_, valid); standing.beats(lead_standing_)) {
    lead_ = valid;
    lead_standing_ = standing;
  }
  Layout inside = within_stock(valid);
  const Standing standing(order_, inside);
  const auto before = best_.get();
  if (inside.empty() || (before && !standing.beats(before->standing))) return;
  std::ranges::stable_sort(inside, {}, &Item::kind);
  Nest nest{order_.placed(inside), std::nullopt};
  if (order_.is_fixed() && order_.missing(inside).empty()) {
    nest.length = standing.top - order_.room.low + options_.margin;
  }
  best_.set({std::move(inside), standing, std::move(nest)});
}

/// Completes a start with boxes, and keeps it if it is the best so far.
void Solver::offer(Layout layout, Budget& budget) {
  Work work = 0;
  layout =
      first_fit(order_, std::move(layout), open_ended_ ? HUGE_VAL : order_.room.high, budget, work);
  budget.charge(work);
  if (Standing(order_, layout).beats(lead_standing_)) record(valid_part(std::move(layout)));
}

/// Whether the volumes show that nothing is left to gain.
bool Solver::is_settled() const {
  if (!order_.missing(lead_).empty() || lead_standing_.top > order_.room.high + order_.slack)
    return false;
  const double used = lead_standing_.wanted + lead_standing_.extra;
  if (!order_.is_fixed()) {
    const auto has_room = [&](std::uint32_t kind) {
      return used + order_.kinds[kind].volume <= (1 + 1e-6) * order_.volume;
    };
    return lead_.size() == max_parts || std::ranges::none_of(order_.fillers(), has_room);
  }
  const double share =
      (lead_standing_.top - order_.room.low) / (order_.room.high - order_.room.low);
  return order_.room.open_axis && used >= (1 - 1e-6) * share * order_.volume;
}

void Solver::offer_given(Budget& budget) {
  Layout layout;
  std::vector<std::size_t> counts(parts_.size());
  for (const PlacedPart& placed : with_exact_turns(parts_, options_.start)) {
    const Item item = order_.item(placed);
    const Kind& kind = order_.kinds[item.kind];
    if (kind.turning.allows(item.turn) &&
        ++counts[item.kind] <= kind.quantity.value_or(max_parts)) {
      layout.push_back(item);
    }
  }
  if (!layout.empty()) offer(valid_part(within_stock(std::move(layout))), budget);
}

/// For a part that no box start placed: it may still fit at a slant.
void Solver::offer_alone(std::uint32_t kind, Budget& budget) {
  constexpr int attempts = 8;
  constexpr int rounds = 25;
  Work work = 0;
  TurningSeparator separator(order_, work);
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (budget.stopped()) return;
    separator.load({}, order_.room.high, 0.02);
    separator.insert(kind, random_);
    separator.settle(50);
    for (int round = 0; round < rounds && !separator.is_clear(); ++round) separator.round(random_);
    if (!separator.is_clear()) continue;
    const std::optional<Layout> alone = finish(order_, separator.layout(), false, budget, work);
    if (alone && is_valid(*alone, work)) return offer(*alone, budget);
  }
  if (budget.stopped()) return;
  const Vec3 sides = 2 * order_.kinds[kind].half;
  const std::string size =
      order_.flat ? fmt::format("{:.6g} × {:.6g}", sides.x(), sides.y())
                  : fmt::format("{:.6g} × {:.6g} × {:.6g}", sides.x(), sides.y(), sides.z());
  throw DoesNotFit(
      fmt::format("the part '{}', of {}, fits the stock in no allowed turn{}", parts_[kind].name,
                  size, options_.margin > 0 ? " with this margin" : ""),
      0, 0);
}

/// Nests the part's shadow in one layer, which is a much smaller problem, and repeats that.
void Solver::offer_layers(std::uint32_t kind, std::size_t climbers, Budget& budget) {
  const std::optional<Layering> layering =
      best_layering(order_, stock_, kind, options_.margin, lead_);
  if (!layering) return;
  NestPart part = parts_[kind];
  part.quantity.reset();
  const NestOptions options{options_.gap, options_.margin, std::nullopt, options_.search, {}, {}};
  Best<Entry> best;
  Solver solver(layering->stock, {&part, 1}, surfaces_.subspan(kind, 1), options, best,
                layering->plate);
  if (!solver.order().flat) return;
  try {
    solver.solve(climbers, budget);
  } catch (const DoesNotFit&) {
    return;  // It fits in other ways only.
  }
  if (const auto layer = best.get())
    offer(lowest(order_, layering->repeat(order_, kind, layer->nest)), budget);
}

/// A roundish part may do best as the ball around it, which `pack` knows how to place.
void Solver::offer_balls(std::uint32_t kind, Budget& budget) {
  constexpr double densest = 0.7405;
  const Ball ball = smallest_enclosing_ball(parts_[kind].mesh.vertices);
  const double most = densest * order_.volume / ball_volume(ball.radius);
  if (most < order_.counts(within_stock(lead_))[kind] + 1 ||
      (order_.is_fixed() && best_.get() && best_.get()->nest.length))
    return;

  Options options;
  options.count = parts_[kind].quantity;
  options.radius = ball.radius;
  options.gap = options_.gap;
  options.margin = options_.margin + stock_.deviation;
  options.effort = options_.search.effort;
  options.seed = options_.search.seed;
  options.threads = options_.search.threads;
  if (const auto seconds = options_.search.time_limit)
    options.time_limit = *seconds * (1 - budget.fraction_used()) / 2 + 1e-3;
  options.progress = [&](const Progress&) { return !budget.stopped(); };
  try {
    Layout layout;
    for (const Vec3& center : pack(*stock_.container, options).packing.centers) {
      layout.push_back(order_.item({kind, Pose(Eigen::Translation3d(center - ball.center))}));
    }
    offer(lowest(order_, std::move(layout)), budget);
  } catch (const DoesNotFit&) {
    return;
  } catch (const Cancelled&) {
    return;
  }
}

void Solver::climb(const Atlas* atlas, bool loose, std::size_t climbers, Budget& budget) {
  std::vector<std::unique_ptr<Climber>> team;
  const auto judge = [&](const Layout& layout, Work& work) { return is_valid(layout, work); };
  // A crowd needs a long line of search more than many lines.
  if (lead_.size() >= TurningSeparator::crowd && atlas == nullptr) climbers = 1;
  if (lead_.size() >= TurningSeparator::crowd && !budget.timed()) climbers = (climbers + 1) / 2;
  for (std::size_t k = 0; k < climbers; ++k) {
    team.push_back(std::make_unique<Climber>(order_, atlas, lead_, loose, judge, budget));
  }
  const auto have_all = [&](const auto& job) {
    run_tasks(team.size(), random_, budget, [&](Task& task) {
      job(*team[task.number], task);
      return 0;
    });
    for (const auto& climber : team) {
      if (climber->standing().beats(lead_standing_)) record(climber->layout());
    }
  };
  // Rounds are short at first, when gains come quickly and are worth sharing.
  for (Work round = longest_round / 16; !budget.spent() && !is_settled();
       round = std::min(1.2 * round, longest_round)) {
    have_all([&](Climber& climber, Task& task) { climber.run(task, round); });
    const Climber& leader = **std::ranges::min_element(team, [](const auto& a, const auto& b) {
      return a->rough_standing().beats(b->rough_standing());
    });
    for (const auto& climber : team) {
      if (leader.rough_standing().is_ahead_of(climber->rough_standing(), order_, trifling_gain))
        climber->follow(leader);
    }
  }
  have_all([](Climber& climber, Task& task) { climber.conclude(task); });
}

/// Parts slide far more cheaply than they turn, so they first keep to their stances if an atlas can
/// be had. Most of the budget then goes to the way that gains. The last word is always with the
/// clouds, which see fits too tight for a table.
void Solver::search(std::size_t climbers, Budget& budget) {
  const bool spins = order_.spins();
  const Work work_left = budget.work_left() * (budget.timed() ? climbers : 1);
  // A few solid parts gain more from turning freely than from sliding in only some stances, unless
  // there is time for both.
  const bool may_omit = order_.flat || !spins || lead_.size() >= too_many_to_turn ||
                        work_left >= ample_for_a_part * lead_.size();
  const std::optional<Atlas> atlas = Atlas::within(
      order_, (spins ? spinning_atlas_share : atlas_share) * work_left, may_omit, budget);
  bool loose = options_.start.empty();
  const auto gains = [&](const Atlas* with, double share) {
    const Standing before = lead_standing_;
    Budget part = budget.part(share);
    climb(with, loose, climbers, part);
    const bool gained = lead_standing_.is_ahead_of(before, order_, telling_gain);
    loose = loose && !gained;
    return gained;
  };
  if (atlas) {
    const bool slides_well =
        gains(&*atlas, first_sliding_share) || (order_.is_fixed() && atlas->is_whole());
    if (slides_well && (atlas->is_whole() || !gains(nullptr, trial_turning_share)))
      gains(&*atlas, second_sliding_share);
  }
  gains(nullptr, 1);
}

void Solver::solve(std::size_t climbers, Budget& budget) {
  offer_given(budget);
  const std::uint32_t kind = main_kind(order_);
  const bool regular = order_.kinds[kind].quantity.value_or(least_regular) >= least_regular &&
                       (order_.wanted() == 0 ||
                        2 * order_.kinds[kind].quantity.value_or(0) * order_.kinds[kind].volume >
                            wanted_volume(order_));
  if (regular) {
    Work work = 0;
    offer(stacked(order_, kind, work), budget);
    budget.charge(work);
  }
  if (!regular || order_.kinds.size() > 1 || order_.room.figure) offer({}, budget);
  for (std::uint32_t k = 0; k < order_.kinds.size(); ++k) {
    if (order_.counts(within_stock(lead_))[k] == 0) offer_alone(k, budget);
  }

  if (regular && !is_settled()) {
    // A pattern of one kind is seldom the answer to an order of several.
    const double promise = order_.is_fixed() && order_.kinds.size() > 1 ? 0.25 : 1;
    Budget patterns = budget.part(0.3 * promise);
    for (Layout& layout : regular_starts(order_, kind, random_, patterns))
      offer(std::move(layout), patterns);
    Budget layers = budget.part(0.5 * promise);
    if (!order_.flat && !is_settled() && !budget.spent()) offer_layers(kind, climbers, layers);
    if (!order_.flat && !is_settled() && !budget.expired()) offer_balls(kind, budget);
  }
  if (lead_.size() <= most_climbed && !is_settled()) search(climbers, budget);
}

}  // namespace orbpack::nesting
