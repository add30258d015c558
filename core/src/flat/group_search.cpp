#include "flat/group_search.h"

#include <fmt/core.h>

#include <deque>

#include "flat/boxes/first_fit.h"
#include "flat/boxes/rebuilder.h"
#include "flat/search/tidy.h"
#include "flat/starts/bottom_left.h"
#include "flat/starts/lattice.h"
#include "run/tasks.h"

namespace orbpack::flat {
namespace {

constexpr Work longest_round = 0.2 * second;
/// Certifying what a round has found takes about this for each part.
constexpr Work round_for_a_part = 0.1 * millisecond;
/// A searcher follows the leader if it is behind by this share of the length.
constexpr double trifling_lead = 5e-4;
/// With no time limit, a phase ends after so many failures in a row for each part.
constexpr std::size_t failures_for_a_part = 4;
/// Fewer copies than this make no lattice.
constexpr std::size_t least_in_lattice = 6;

/// The demand that has more than half of the area, or else the first filler.
std::optional<Demand> main_demand(const Order& order, std::span<const Demand> demands) {
  const auto area = [&](const Demand& each) { return each.count * order.kinds[each.kind].area; };
  double total = 0;
  for (const Demand& each : demands) total += area(each);
  for (const Demand& each : demands) {
    if (each.optional || (2 * area(each) > total && each.count >= least_in_lattice)) return each;
  }
  return std::nullopt;
}

/// The share of their boxes that the parts leave empty.
double box_waste(const Order& order) {
  double area = 0;
  double boxes = 0;
  for (const Kind& kind : order.kinds) {
    area += kind.quantity.value_or(0) * kind.outline_area;
    boxes += kind.quantity.value_or(0) * kind.outline_area / kind.fullness;
  }
  return 1 - area / boxes;
}

/// The bins with which to try the starts: some of the sizes of whole sheets, or else any.
std::vector<std::uint32_t> bins_to_prefer(const Order& order) {
  constexpr std::size_t most = 12;
  std::vector<std::uint32_t> whole;
  for (std::uint32_t k = 0; k < order.bins.size(); ++k) {
    if (!order.bins[k].remnant) whole.push_back(k);
  }
  std::vector<std::uint32_t> chosen{whole.empty() ? 0 : whole[0]};
  const std::size_t count = std::min(whole.size(), most);
  for (std::size_t k = 1; k < count; ++k)
    chosen.push_back(whole[k * (whole.size() - 1) / (count - 1)]);
  return chosen;
}

Layout without_last_sheet(Layout layout) {
  layout.bins.pop_back();
  std::erase_if(layout.items, [&](const Item& item) { return item.sheet == layout.bins.size(); });
  return layout;
}

bool is_ahead(const Score& score, Score other) {
  other.length *= 1 - trifling_lead;
  return score < other;
}

}  // namespace

GroupSearch::GroupSearch(const Order& order, const Tuning& tuning, bool keeps_length, Trace& trace,
                         Publish publish)
    : order_(order),
      tuning_(tuning),
      tilt_penalty_(keeps_length ? 0 : tuning.least_tilt_gain),
      trace_(trace),
      publish_(std::move(publish)) {}

/// Takes a layout as the lead and as the best, where it is no worse. True if it is better.
bool GroupSearch::record(const Layout& layout) {
  const auto score = [&](const Layout& each) { return Score(order_, each, tilt_penalty_); };
  Layout inside = layout;
  std::erase_if(inside.items, [&](const Item& item) {
    const Bin& bin = order_.bins[layout.bins[item.sheet]];
    return item.box().max()[bin.axis] > bin.high() + 2 * order_.slack;
  });
  inside = trimmed(std::move(inside));
  if (!inside.items.empty() && score(inside) <= score(best_)) {
    if (!publish_(inside)) return false;
    best_ = std::move(inside);
  }
  Layout next = trimmed(layout);
  const auto order = score(next) <=> score(lead_);
  if (std::is_lteq(order)) lead_ = std::move(next);
  return std::is_lt(order);
}

void GroupSearch::stage(const char* name, const std::function<Layout()>& run) {
  const Stopwatch clock;
  const Score before(order_, lead_, tilt_penalty_);
  const Layout layout = trimmed(run());
  record(layout);
  trace_.add(name, clock.seconds(), Score(order_, lead_, tilt_penalty_) < before,
             layout.items.empty() ? "nothing"
                                  : fmt::format("{} parts on {} sheets, the last {:.6g} long",
                                                layout.items.size(), layout.bins.size(),
                                                Score(order_, layout).length + 2 * order_.margin));
}

bool GroupSearch::overshoots() const {
  return !lead_.bins.empty() &&
         order_.top(lead_) > order_.last_bin(lead_).high() + 2 * order_.slack;
}

void GroupSearch::offer_given(const Layout& layout) {
  stage("given", [&] { return layout; });
}

void GroupSearch::offer_boxes(Budget& budget) {
  Work work = 0;
  const std::vector<std::uint32_t> choices = bins_to_prefer(order_);
  for (const std::uint32_t bin : choices) {
    Layout boxes;
    stage("boxes",
          [&] { return boxes = trimmed(with_boxes(order_, order_.blank(), false, bin, work)); });
    for (const std::uint32_t last : choices) {
      if (last == bin || boxes.bins.empty()) continue;
      stage("boxes",
            [&] { return with_boxes(order_, without_last_sheet(boxes), false, last, work); });
    }
  }
  if (order_.has_fillers()) {
    const Layout lead = lead_;
    stage("boxes",
          [&] { return with_boxes(order_, order_.with_sheets_to_fill(lead), true, 0, work); });
    lead_ = lead;
  }
  budget.charge(work);
}

/// Completes a layout by the parts' true shapes, with each bin in turn for the new sheets.
void GroupSearch::offer_starts(const Shapes& shapes, const Layout& base, bool fillers,
                               Budget& budget) {
  const std::optional<Demand> main = main_demand(order_, order_.demands(base, fillers));
  for (const std::uint32_t bin : fillers ? std::vector{0U} : bins_to_prefer(order_)) {
    if (main) {
      stage("lattice", [&] {
        Layout rows = with_lattice(shapes, base, *main, bin, budget);
        return with_bottom_left(shapes, std::move(rows), fillers, bin, budget);
      });
    }
    stage("bottom left", [&] { return with_bottom_left(shapes, base, fillers, bin, budget); });
  }
}

/// What is on the last sheet may fit on a smaller one.
void GroupSearch::offer_other_last_sheets(const Shapes& shapes, Budget& budget) {
  if (lead_.bins.empty() || bins_to_prefer(order_).size() == 1) return;
  offer_starts(shapes, without_last_sheet(lead_), false, budget);
}

/// Runs lines of search side by side. After each round, those that lag follow the leader.
template <class Line, class... Arguments>
void GroupSearch::race(const char* name, bool adds, Random& random, Budget& budget,
                       const Arguments&... arguments) {
  const Layout start = adds ? order_.with_sheets_to_fill(lead_) : lead_;
  if (budget.spent() || is_at_bound(order_, start, adds)) return;
  stage(name, [&] {
    std::deque<Line> team;
    const int size = budget.timed() ? tbb::this_task_arena::max_concurrency() : tuning_.searchers;
    for (int k = 0; k < size; ++k) team.emplace_back(arguments..., start);
    const auto score = [&](const Line& each) { return Score(order_, each.best()); };
    const Line* leader = &team[0];
    const auto is_over = [&] {
      const std::size_t most_failures = failures_for_a_part * (start.items.size() + 2);
      return budget.spent() || is_at_bound(order_, leader->best(), adds) ||
             (!budget.timed() && leader->failures() > most_failures);
    };
    // Rounds are short at first, when gains come quickly and are worth sharing.
    for (Work round = longest_round / 64; !is_over();
         round = std::min(1.2 * round, longest_round)) {
      const Score before = score(*leader);
      const Work allowance = std::max(round, round_for_a_part * start.items.size());
      run_tasks(team.size(), random, budget, [&](Task& task) {
        return task.work = team[task.number].run(allowance, task.random, budget);
      });
      leader = &*std::ranges::min_element(team, {}, score);
      for (Line& each : team) {
        if (is_ahead(score(*leader), score(each))) each.follow(*leader);
      }
      if (score(*leader) < before) record(leader->best());
    }
    return leader->best();
  });
}

void GroupSearch::search(const Shapes& shapes, const Phase& phase, Random& random, Budget& budget) {
  race<Searcher>(phase.name, phase.adds, random, budget, shapes, tuning_, phase);
}

void GroupSearch::shorten(const Shapes& shapes, Random& random, Budget& budget) {
  const Tuning& t = tuning_;
  if (const double promise = 1 - box_waste(order_) / t.box_waste; promise > 0) {
    Budget part = budget.part(promise * t.box_share);
    race<Rebuilder>("ruin and recreate", false, random, part, order_, tuning_);
  }
  const auto may_lie_askew = [](const Kind& kind) {
    return !kind.sides.empty() && (kind.spins || kind.orientations.size() > most_usual_shapes);
  };
  const bool tilts =
      order_.count <= t.most_tilted && std::ranges::any_of(order_.kinds, may_lie_askew);
  Budget explore = budget.part(t.explore_share);
  Budget square = explore.part(tilts ? t.square_share : 1);
  search(shapes, {"explore", false, t.first_step, t.explore_step, t.skin, false, true}, random,
         square);
  if (tilts) {
    search(shapes, {"tilt", false, t.first_step / 2, t.explore_step, t.skin, true, true}, random,
           explore);
  }
  const bool is_tilted = std::ranges::any_of(lead_.items, [&](const Item& item) {
    return order_.kinds[item.kind].is_askew(item.orientation.turn);
  });
  search(shapes, {"compress", false, t.explore_step, t.compress_step, t.skin / 8, is_tilted, false},
         random, budget);
}

void GroupSearch::fill(const Shapes& shapes, Random& random, Budget& budget) {
  if (overshoots()) lead_ = best_;
  const Layout base = order_.with_sheets_to_fill(lead_);
  record(best_);
  Budget starts = budget.part(2 * tuning_.start_share);
  offer_starts(shapes, base, true, starts);
  search(shapes, {"fill", true, tuning_.first_step, 0, tuning_.skin / 2, true, true}, random,
         budget);
}

/// The parts with quantities, on the least of the sheets.
void GroupSearch::place_quantities(const Shapes& shapes, Random& random, Budget& budget) {
  Budget starts = budget.part(tuning_.start_share);
  offer_starts(shapes, order_.blank(), false, starts);
  offer_other_last_sheets(shapes, starts);
  if (lacks_parts() && !lead_.bins.empty() && order_.last_bin(lead_).rectangular) {
    // To shorten a layout that is too long finds more than to add its parts one by one.
    Work work = 0;
    const Layout longer = with_boxes_beyond(order_, lead_, work);
    if (order_.spare_area(longer, order_.last_bin(longer).high()) >= 0) record(longer);
  }
  if (lacks_parts()) return;
  Budget most = budget.part(bins_to_prefer(order_).size() > 1 ? 1 - tuning_.start_share : 1);
  shorten(shapes, random, most);
  offer_other_last_sheets(shapes, budget);
}

bool GroupSearch::improve(Random& random, Budget& budget) {
  const Stopwatch clock;
  const Shapes shapes(order_, tuning_, budget);
  trace_.add("convex covers", clock.seconds(), false, fmt::format("{} kinds", order_.kinds.size()));

  const bool fills = order_.has_fillers();
  // A layout that was given with its fillers can only be filled further.
  if (!order_.demands({}, false).empty() && Score(order_, lead_).unfilled == 0) {
    Budget part = budget.part(fills ? tuning_.order_share : 1);
    place_quantities(shapes, random, part);
  }
  if (overshoots() && fills) {
    Budget part = budget.part(1 - tuning_.order_share);
    shorten(shapes, random, part);
  }
  if (fills || lacks_parts() || overshoots()) fill(shapes, random, budget);
  if (!best_.items.empty()) stage("tidy", [&] { return tidied(shapes, tuning_, best_); });
  return !lacks_parts() &&
         is_at_bound(order_, fills ? order_.with_sheets_to_fill(best_) : best_, fills);
}

}  // namespace orbpack::flat
