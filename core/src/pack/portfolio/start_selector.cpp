#include "pack/portfolio/start_selector.h"

#include <algorithm>

namespace orbpack {

void StartSelector::rate(std::span<const Start> starts, std::span<const double> qualities) {
  for (Rating& rating : ratings_) {
    double best = -1;
    for (std::size_t k = 0; k < starts.size(); ++k) {
      if (starts[k] == rating.start) best = std::max(best, qualities[k]);
    }
    if (best >= 0) rating.quality = best;
  }
}

bool StartSelector::none_tried() const { return std::ranges::all_of(ratings_, &Rating::untried); }

std::vector<Start> StartSelector::for_race(Work work) const {
  const Work each = std::max(tuning_.least_overheads * overhead, tuning_.short_cooling);
  const double places = std::min(work / each, tuning_.most_starts);
  if (places < tuning_.fewest_starts || std::ranges::any_of(ratings_, &Rating::untried)) return {};
  const double top = std::ranges::max(ratings_, {}, &Rating::quality).quality;
  std::vector<Start> close;
  for (const auto& [start, quality] : ratings_) {
    if (quality < (1 - tuning_.within_reach) * top) continue;
    close.push_back(start);
    // Layers along the flattest wall cool best, though their cuts hold no more than others.
    if (start == Start::best_cut && has_crystal) close.insert(close.end(), 3, Start::aligned_cut);
  }
  std::vector<Start> chosen(2 * static_cast<std::size_t>(places / 2));
  for (std::size_t k = 0; k < chosen.size(); ++k) chosen[k] = close[k % close.size()];
  return chosen;
}

std::vector<Start> StartSelector::best_few(Work work, std::size_t count, std::size_t parallel,
                                           double most_batches) {
  // The winner of the last round goes first, then those that are untried, then the runners-up.
  std::ranges::stable_sort(ratings_, std::greater{},
                           [](const Rating& it) { return std::pair(it.won(), it.quality); });
  const auto affordable = [&](Work each) {
    const double batches = std::clamp(std::floor(work / each / parallel), 1.0, most_batches);
    return parallel * static_cast<std::size_t>(batches);
  };
  const bool cut_won = has_crystal && ratings_[0].start == Start::best_cut && ratings_[0].won();
  const bool starts_are_dear = overhead > tuning_.short_cooling;
  if (cut_won && starts_are_dear) {  // Other poses have the best chance.
    std::vector chosen(affordable(tuning_.least_overheads * overhead), Start::aligned_cut);
    chosen.front() = Start::best_cut;
    return chosen;
  }
  const Work each = std::ranges::any_of(ratings_, &Rating::untried)
                        ? 3 * overhead
                        : std::max(4 * overhead, tuning_.long_cooling * count);
  std::vector<Start> chosen(overhead > 0 ? affordable(each) : parallel);
  for (std::size_t k = 0; k < chosen.size(); ++k) chosen[k] = ratings_[k % ratings_.size()].start;
  return chosen;
}

}  // namespace orbpack
