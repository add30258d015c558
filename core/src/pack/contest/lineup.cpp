#include "pack/contest/lineup.h"

#include <algorithm>

namespace orbpack {
namespace {

// Outside a race, a longer cooling is better than two short ones up to this much for each ball.
constexpr Work long_cooling = 1 * millisecond;
// A start that is only to show its worth needs this much, and this many times its overhead.
constexpr Work short_cooling = 0.4 * second;
constexpr double least_overheads = 2.5;
constexpr double fewest_entrants = 8;
constexpr double most_entrants = 32;

}  // namespace

void Lineup::score(std::span<const Origin> starts, std::span<const double> standings,
                   Work overhead) {
  overhead_ = overhead;
  for (Kind& kind : kinds_) {
    double best = -1;
    for (std::size_t k = 0; k < standings.size(); ++k) {
      if (starts[k] == kind.origin) best = std::max(best, standings[k]);
    }
    if (best >= 0) kind.standing = best;
  }
}

std::vector<Origin> Lineup::entrants(Work work) const {
  const Work each = std::max(least_overheads * overhead_, short_cooling);
  const double places = std::min(work / each, most_entrants);
  const double top = std::ranges::max(kinds_, {}, &Kind::standing).standing;
  if (places < fewest_entrants || top == HUGE_VAL) return {};
  std::vector<Origin> close;
  for (const Kind& kind : kinds_) {
    if (kind.standing < (1 - within_reach) * top) continue;
    close.push_back(kind.origin);
    // Layers along the flattest wall cool best, though their cuts hold no more than others.
    if (kind.origin == Origin::posed && has_crystal_) close.insert(close.end(), 3, Origin::layered);
  }
  std::vector<Origin> chosen(2 * static_cast<std::size_t>(places / 2));
  for (std::size_t k = 0; k < chosen.size(); ++k) chosen[k] = close[k % close.size()];
  return chosen;
}

std::vector<Origin> Lineup::starts(Work work, std::size_t count, std::size_t abreast,
                                   double most_rounds) {
  // The winner of the last turn goes first, then those that are untried, then the runners-up.
  std::ranges::stable_sort(kinds_, std::greater{}, [](const Kind& kind) {
    return std::pair(kind.standing == 1, kind.standing);
  });
  const auto rounds_of = [&](Work each) {
    return static_cast<std::size_t>(
        std::clamp(std::floor(work / each / abreast), 1.0, most_rounds));
  };
  // Where tries are dear and a cut has beaten the record, other poses have the best chance.
  const Kind& winner = kinds_.front();
  if (overhead_ > short_cooling && has_crystal_ && needs_a_cut(winner.origin) &&
      winner.standing == 1) {
    std::vector chosen(abreast * rounds_of(least_overheads * overhead_), Origin::layered);
    chosen.front() = winner.origin;
    return chosen;
  }
  const bool untried = std::ranges::count(kinds_, HUGE_VAL, &Kind::standing) > 0;
  const Work each = untried ? 3 * overhead_ : std::max(4 * overhead_, long_cooling * count);
  std::vector<Origin> chosen(abreast * (overhead_ > 0 ? rounds_of(each) : 1));
  for (std::size_t k = 0; k < chosen.size(); ++k) chosen[k] = kinds_[k % kinds_.size()].origin;
  return chosen;
}

}  // namespace orbpack
