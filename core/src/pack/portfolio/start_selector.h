#pragma once

#include <array>
#include <span>

#include "pack/soft/starts.h"

namespace orbpack {

/// Chooses the starts of annealing's next run, by what each kind has delivered.
class StartSelector {
 public:
  explicit StartSelector(const PackTuning& tuning) : tuning_(tuning) {}

  /// Takes note of a round. A start's quality is its fullness over the best known: 1 for a winner.
  void rate(std::span<const Start> starts, std::span<const double> qualities);
  bool none_tried() const;

  /// As many starts as the work allows, of the kinds that came near the best. None if they would be
  /// too few for a race, or if a kind is untried.
  std::vector<Start> for_race(Work work) const;
  /// A few starts of `count` balls, in from one to `most_batches` batches of `parallel`.
  std::vector<Start> best_few(Work work, std::size_t count, std::size_t parallel,
                              double most_batches);

  Work overhead = 0;         ///< The work of a start that was not cooling, or 0 before the first.
  bool has_crystal = false;  ///< Whether the last best cut came near the record.

 private:
  struct Rating {
    Start start;
    double quality = HUGE_VAL;  ///< The best of its last round. Until then it ranks first.

    bool untried() const { return quality == HUGE_VAL; }
    bool won() const { return quality == 1; }
  };

  const PackTuning& tuning_;
  std::array<Rating, 4> ratings_{
      {{Start::best_cut}, {Start::record}, {Start::random}, {Start::aligned}}};
};

}  // namespace orbpack
