#include "flat/solver.h"

#include <algorithm>
#include <cassert>
#include <deque>

#include "flat/group_search.h"
#include "flat/groups.h"

namespace orbpack::flat {
namespace {

/// The parts of one thickness, and the best layout that they have.
struct Stack {
  std::optional<double> thickness;
  Order order;
  Layout best = {};
};

CutPlan plan_of(const CutProblem& problem, const std::deque<Stack>& stacks) {
  CutPlan plan;
  for (const auto& [thickness, order, layout] : stacks) {
    for (const Item& item : layout.items) {
      const Kind& kind = order.kinds[item.kind];
      Pose2 pose(item.orientation.turn);
      pose.translation() = item.at - item.orientation.turn * kind.center;
      plan.placements.push_back({kind.part, plan.sheets.size() + item.sheet, pose});
    }
    for (const std::uint32_t bin : layout.bins) {
      const std::size_t kind = order.bins[bin].sheet;
      const std::optional<double> own = problem.sheets[kind].thickness;
      plan.sheets.push_back({kind, own ? own : thickness});
    }
  }
  std::ranges::stable_sort(plan.placements, {}, [](const PlacedProfile& placed) {
    return std::pair(placed.sheet, placed.part);
  });
  return plan;
}

/// The plan without the placements that break a rule.
CutPlan valid_part(const CutProblem& problem, CutPlan plan) {
  if (plan.placements.empty()) return plan;
  std::vector<bool> dropped(plan.placements.size());
  for (const Violation& violation : certify_cut(problem, plan).violations) {
    std::visit(
        [&](const auto& each) {
          if constexpr (requires { each.placement; }) dropped[each.placement] = true;
          if constexpr (requires { each.second; }) dropped[each.second] = true;
        },
        violation);
  }
  std::vector<PlacedProfile> kept;
  std::vector<std::size_t> counts(problem.parts.size());
  for (std::size_t k = 0; k < dropped.size(); ++k) {
    const std::size_t part = plan.placements[k].part;
    if (!dropped[k] && ++counts[part] <= problem.parts[part].quantity.value_or(max_parts)) {
      kept.push_back(plan.placements[k]);
    }
  }
  return {std::move(plan.sheets), std::move(kept)};
}

/// What a plan has of an order's parts, on the sheets that are left to it.
Layout layout_of(const Order& order, const CutPlan& plan) {
  Layout layout;
  std::vector<std::optional<std::uint32_t>> sheets(plan.sheets.size());
  std::vector<PlacedProfile> placements = plan.placements;
  std::ranges::stable_sort(placements, {}, &PlacedProfile::sheet);
  for (const auto& [part, sheet, pose] : placements) {
    const auto kind = std::ranges::find(order.kinds, part, &Kind::part);
    const auto bin = std::ranges::find(order.bins, plan.sheets[sheet].kind, &Bin::sheet);
    if (kind == order.kinds.end() || bin == order.bins.end()) continue;
    if (!sheets[sheet] && order.has_spare(layout, bin - order.bins.begin())) {
      sheets[sheet] = layout.bins.size();
      layout.bins.push_back(bin - order.bins.begin());
    }
    if (const std::optional<std::uint32_t> own = sheets[sheet]) {
      layout.items.push_back({static_cast<std::uint32_t>(kind - order.kinds.begin()), *own,
                              kind->exactly(pose.linear()), pose * kind->center});
    }
  }
  return layout;
}

/// Leaves a stack those of the counted sheets that the others do not use.
void share_sheets(const CutProblem& problem, const std::deque<Stack>& stacks, Stack& own) {
  for (Bin& bin : own.order.bins) {
    bin.count = problem.sheets[bin.sheet].count;
    for (const Stack& other : stacks) {
      for (const std::uint32_t used : other.best.bins) {
        if (bin.count && &other != &own && other.order.bins[used].sheet == bin.sheet) --*bin.count;
      }
    }
  }
}

}  // namespace

std::vector<std::size_t> misfits(const CutProblem& problem) {
  std::vector<std::size_t> parts;
  for (const Group& group : groups_of(problem)) {
    for (const Kind& kind : group.kinds) {
      const auto takes = [&](const Bin& bin) { return kind.fits(bin); };
      if (std::ranges::none_of(group.bins, takes)) parts.push_back(kind.part);
    }
  }
  std::ranges::sort(parts);
  return parts;
}

bool solve(const CutProblem& problem, const CutPlan& start, const SearchOptions& options,
           Budget& budget, Trace& trace, const Improved& improved) {
  auto tuning = tuning_from<Tuning>(options.tuning);
  if (options.effort == Effort::best) tuning.searchers *= 4;
  std::deque<Stack> stacks;
  for (Group& group : groups_of(problem)) {
    stacks.push_back({group.thickness, {problem, std::move(group.kinds), std::move(group.bins)}});
  }
  // Nothing is made known until all have a layout, or a time limit could end the search too soon.
  bool all_started = false;
  const auto publish = [&](Stack& stack, const Layout& layout) {
    Layout before = std::exchange(stack.best, layout);
    const CutPlan plan = plan_of(problem, stacks);
    const CutCertificate certificate = certify_cut(problem, plan);
    assert(certificate.valid());
    if (!certificate.valid()) stack.best = std::move(before);
    if (certificate.valid() && all_started) improved(plan, certificate);
    return certificate.valid();
  };

  const CutPlan given = valid_part(problem, start);
  std::deque<GroupSearch> searches;
  double weight_left = 0;
  for (Stack& stack : stacks) {
    GroupSearch& search =
        searches.emplace_back(stack.order, tuning, !given.placements.empty(), trace,
                              [&](const Layout& layout) { return publish(stack, layout); });
    share_sheets(problem, stacks, stack);
    if (!given.placements.empty()) search.offer_given(layout_of(stack.order, given));
    weight_left += stack.order.count;
  }
  for (std::size_t k = 0; k < stacks.size(); ++k) {
    share_sheets(problem, stacks, stacks[k]);
    searches[k].offer_boxes(budget);
  }
  all_started = true;
  if (!plan_of(problem, stacks).placements.empty()) publish(stacks[0], stacks[0].best);

  Random random(options.seed);
  bool at_bound = true;
  for (std::size_t k = 0; k < stacks.size(); ++k) {
    const double weight = stacks[k].order.count;
    Budget own = budget.part(std::min(weight / weight_left, 1.0));
    weight_left -= weight;
    share_sheets(problem, stacks, stacks[k]);
    at_bound = searches[k].improve(random, own) && at_bound;
  }
  return at_bound;
}

}  // namespace orbpack::flat
