#include "nest/solver.h"

#include <fmt/core.h>

#include <cassert>
#include <deque>

#include "nest/search/legalize.h"
#include "nest/search/turning_separator.h"
#include "nest/search/worker.h"
#include "nest/starts/balls.h"
#include "nest/starts/first_fit.h"
#include "nest/starts/layers.h"

namespace orbpack::nesting {
namespace {

/// Whether the order is mostly copies of this part.
bool is_repeated(const Order& order, const Part& part) {
  if (!part.quantity) return order.wanted_volume() == 0;
  return *part.quantity >= order.tuning.least_repeated &&
         2 * *part.quantity * part.volume > order.wanted_volume();
}

}  // namespace

Solver::Solver(const Order& order, const checking::NestCertifier& certifier,
               const NestSearchOptions& options, std::size_t workers, Best<Nest>& published,
               Trace& trace)
    : order_(order),
      tuning_(order.tuning),
      certifier_(certifier),
      options_(options),
      workers_(workers),
      published_(published),
      trace_(trace),
      random_(options.search.seed),
      is_loose_(options.start.empty()) {}

void Solver::solve(Budget& budget) {
  const std::uint32_t kind = main_kind(order_);
  const bool repeated = is_repeated(order_, order_.parts[kind]);
  Patterns patterns(order_, kind);

  if (const Layout given = given_start(); !given.empty())
    stage("given start", [&] { offer(valid_part(given), budget); });
  if (repeated) stage("blocks", [&] { offer(patterns.blocks(budget), budget); });
  if (!repeated || order_.parts.size() > 1 || order_.room.wall)
    stage("first fit", [&] { offer({}, budget); });
  for (std::uint32_t k = 0; k < order_.parts.size() && !budget.stopped(); ++k) {
    if (order_.counts(order_.within_stock(best_.layout))[k] == 0)
      stage("lone part", [&] { offer(lone_part(k, budget), budget); });
  }
  if (repeated && !is_settled()) try_patterns(patterns, kind, budget);
  if (best_.layout.size() <= tuning_.most_searched && !is_settled()) search(budget);
}

void Solver::try_patterns(Patterns& patterns, std::uint32_t kind, Budget& budget) {
  const double share = order_.is_fixed() && order_.parts.size() > 1 ? tuning_.mixed_share : 1;
  const auto start = [&](std::string_view name, Budget& own, const auto& make) {
    stage(name, [&] {
      for (Layout& layout : std::vector<Layout>{make()}) {
        if (!layout.empty()) offer(std::move(layout), own);
      }
    });
  };

  Budget own = budget.part(tuning_.pattern_share * share);
  if (patterns.can_interlock()) {
    stage("pairs", [&] {
      patterns.add_pairs(own);
      if (!order_.room.wall) offer(patterns.blocks(own), own);
    });
    start("lattices", own, [&] { return patterns.lattices(random_, own); });
  }
  if (order_.room.wall)
    start("sliding rows", own, [&] { return patterns.sliding_rows(random_, own); });

  Budget of_layers = budget.part(tuning_.layer_share * share);
  if (!is_settled() && !budget.spent()) {
    start("layers", of_layers, [&] {
      return layers(order_, kind, certifier_.surfaces()[kind], best_.layout, options_.search,
                    of_layers);
    });
  }
  if (!is_settled() && !budget.expired()) {
    start("balls", budget, [&] {
      return as_balls(order_, kind, order_.within_stock(best_.layout), options_.search, budget);
    });
  }
}

/// Parts slide far more cheaply than they turn, so they slide first if no-fit tables can be had.
/// Most of the budget then goes to the method that gains.
void Solver::search(Budget& budget) {
  const bool spins = order_.spins();
  const std::size_t count = best_.layout.size();
  const Work work = budget.work_left() * (budget.timed() ? workers_ : 1);
  const double share = spins ? tuning_.spinning_table_share : tuning_.table_share;
  const bool may_omit =
      !spins || count >= tuning_.too_many_to_turn || work >= tuning_.ample_for_a_part * count;
  const Stopwatch clock;
  const auto tables = NoFitTables::within(order_, share * work, may_omit, budget);
  trace_.add("no-fit tables", clock.seconds(), false,
             tables ? fmt::format("{} orientations", tables->orientations().size()) : "none");

  const auto slide = [&](double part) { return improve(&*tables, budget.part(part)); };
  const auto turn = [&](double part) { return improve(nullptr, budget.part(part)); };
  const bool whole = tables && tables->is_whole();
  bool slides = tables && (slide(tuning_.first_sliding_share) || (whole && order_.is_fixed()));
  if (slides && !whole) slides = !turn(tuning_.trial_turning_share);
  if (slides) slide(tuning_.second_sliding_share);
  turn(1);
}

/// Has workers slide the parts by these tables, or else turn them. After each round, those that
/// lag go on from the one that is ahead. Returns whether they gained enough to tell.
bool Solver::improve(const NoFitTables* tables, Budget budget) {
  const Score before = best_.score;
  std::size_t count = workers_;
  // A crowd needs a long line of search more than many lines.
  if (best_.layout.size() >= tuning_.crowd && !budget.timed()) count = (count + 1) / 2;
  if (best_.layout.size() >= tuning_.crowd && tables == nullptr) count = 1;
  std::deque<Worker> workers;
  const auto check = [&](const Layout& layout, Work& work) { return is_valid(layout, work); };
  while (workers.size() < count)
    workers.emplace_back(order_, tables, best_, is_loose_, check, budget);

  const auto round = [&](const auto& job) {
    const char* const method = tables != nullptr ? "sliding" : "turning";
    stage(fmt::format("{} by {}", workers[0].phase_name(), method), [&] {
      run_tasks(count, random_, budget, [&](Task& task) {
        job(workers[task.number], task);
        return 0;
      });
      for (const Worker& worker : workers) record(worker.best());
    });
  };
  // Rounds are short at first, when gains come quickly and are worth sharing.
  for (Work length = tuning_.longest_round / 16; !budget.spent() && !is_settled();
       length = std::min(1.2 * length, tuning_.longest_round)) {
    round([&](Worker& worker, Task& task) { worker.run(task, length); });
    const Worker& ahead = *std::ranges::min_element(workers, &Score::beats, &Worker::rough_score);
    for (Worker& worker : workers) {
      if (order_.is_far_ahead(ahead.rough_score(), worker.rough_score(), tuning_.trifling_gain))
        worker.follow(ahead);
    }
  }
  round([](Worker& worker, Task& task) { worker.conclude(task); });

  const bool gained = order_.is_far_ahead(best_.score, before, tuning_.telling_gain);
  is_loose_ = is_loose_ && !gained;
  return gained;
}

/// What the options' start has of the order, in allowed turns.
Layout Solver::given_start() const {
  Layout layout;
  std::vector<std::size_t> counts(order_.parts.size());
  for (const PlacedPart& placed : with_exact_turns(order_.problem.parts, options_.start)) {
    const Item item = order_.item(placed);
    const Part& part = order_.parts[item.kind];
    if (part.rotations.allows(item.rotation) &&
        ++counts[item.kind] <= part.quantity.value_or(max_parts)) {
      layout.push_back(item);
    }
  }
  return order_.within_stock(std::move(layout));
}

/// A part that fits nowhere as a box may still do so at a slant. Throws DoesNotFit if not.
Layout Solver::lone_part(std::uint32_t kind, const Budget& budget) {
  constexpr int attempts = 8;
  constexpr int rounds = 25;
  Work work = 0;
  TurningSeparator separator(order_, work);
  for (int attempt = 0; attempt < attempts && !budget.stopped(); ++attempt) {
    separator.load({}, order_.room.high, 0.02);
    separator.insert(kind, random_);
    separator.settle(50);
    for (int round = 0; round < rounds && !separator.is_clear(); ++round) separator.round(random_);
    if (!separator.is_clear()) continue;
    const std::optional<Layout> alone = legalize(order_, separator.layout(), false, budget, work);
    if (alone && is_valid(*alone, work)) return *alone;
  }
  if (budget.stopped()) return {};
  throw misfit(order_.problem, kind, 2 * order_.parts[kind].half);
}

/// Runs a start or a phase, and tells the trace what it gave.
void Solver::stage(std::string_view name, const std::function<void()>& run) {
  const Stopwatch clock;
  const Score before = best_.score;
  of_stage_ = {};
  run();
  const std::size_t count = of_stage_.layout.size();
  const double length = of_stage_.score.top - order_.room.low + order_.problem.rules.margin;
  trace_.add(name, clock.seconds(), best_.score.beats(before),
             count == 0 ? "nothing" : fmt::format("{} parts, {:.6g} long", count, length));
}

/// Completes a start with boxes, and keeps it if it is the best so far. An order that is too long
/// may reach out of the end of a box, if its volume allows, and be shortened until it fits.
void Solver::offer(Layout layout, Budget& budget) {
  const bool may_reach_out =
      order_.room.open_axis && order_.wanted_volume() <= (1 + 1e-6) * order_.volume;
  Work work = 0;
  layout = first_fit(order_, std::move(layout), may_reach_out ? HUGE_VAL : order_.room.high, budget,
                     work);
  budget.charge(work);
  if (order_.score(layout).beats(best_.score)) layout = valid_part(std::move(layout));
  record({layout, order_.score(layout)});
}

/// The solution must be valid if it beats the best.
void Solver::record(const Solution& solution) {
  assert(!solution.score.beats(order_.score(solution.layout)));
  if (solution.score.beats(of_stage_.score)) of_stage_ = solution;
  if (!solution.score.beats(best_.score)) return;
  best_ = solution;

  Layout inside = order_.within_stock(best_.layout);
  const Score score = order_.score(inside);
  if (inside.empty() || !score.beats(published_score_)) return;
  published_score_ = score;
  std::ranges::stable_sort(inside, {}, &Item::kind);
  Nest nest{order_.placed(inside), std::nullopt};
  if (order_.is_fixed() && order_.missing(inside).empty()) {
    nest.length = score.top - order_.room.low + order_.problem.rules.margin;
  }
  published_.set(std::move(nest));
}

bool Solver::is_valid(const Layout& layout, Work& work) const {
  const Layout inside = order_.within_stock(layout);
  for (const Item& item : inside)
    work += 2e4 + 100 * order_.parts[item.kind].model.wireframe.edges.size();
  return inside.empty() || certifier_.check(order_.placed(inside)).valid();
}

/// Drops the parts that the certifier objects to. Those beyond the stock's end are not judged.
Layout Solver::valid_part(Layout layout) const {
  const auto beyond = std::stable_partition(layout.begin(), layout.end(), [&](const Item& item) {
    return order_.holds(order_.top(item));
  });
  const Layout inside(layout.begin(), beyond);
  if (inside.empty()) return layout;
  const std::vector<Violation> violations = certifier_.check(order_.placed(inside)).violations;
  std::vector<bool> dropped(layout.size());
  for (const auto& out : violations_of<PartProtrusion>(violations)) dropped[out.placement] = true;
  for (const auto& turn : violations_of<WrongTurn>(violations)) dropped[turn.placement] = true;
  for (const auto& overlap : violations_of<PartOverlap>(violations)) {
    if (!dropped[overlap.first]) dropped[overlap.second] = true;
  }
  Layout kept;
  for (std::size_t k = 0; k < layout.size(); ++k) {
    if (!dropped[k]) kept.push_back(layout[k]);
  }
  return kept;
}

/// Whether the volumes show that nothing is left to gain.
bool Solver::is_settled() const {
  const auto& [layout, score] = best_;
  if (!order_.missing(layout).empty() || !order_.holds(score.top)) return false;
  const double used = score.wanted + score.extra;
  if (order_.is_fixed()) {
    const double share = (score.top - order_.room.low) / (order_.room.high - order_.room.low);
    return order_.room.open_axis && used >= (1 - 1e-6) * share * order_.volume;
  }
  const double left = (1 + 1e-6) * order_.volume - used;
  const auto has_room = [&](std::uint32_t kind) { return order_.parts[kind].volume <= left; };
  return layout.size() == max_parts || std::ranges::none_of(order_.fillers(), has_room);
}

}  // namespace orbpack::nesting
