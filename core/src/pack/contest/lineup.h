#pragma once

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "run/budget.h"

namespace orbpack {

/// What a cooling starts from.
enum class Origin {
  posed,      ///< The best cut of a crystal in any pose.
  layered,    ///< The same, with its layers along a face or across an axis.
  aligned,    ///< Such layers, squeezed to about the count.
  record,     ///< The best packing so far.
  scattered,  ///< Random balls.
  lead,       ///< One of the best of the last cooling.
};

inline bool needs_a_cut(Origin origin) {
  return origin == Origin::posed || origin == Origin::layered;
}

/// Chooses the starts of annealing's next turn, by what each kind has delivered.
class Lineup {
 public:
  /// The work of a start that was not cooling, or 0 before the first.
  Work overhead() const { return overhead_; }

  /// Takes note of a heat: each start's fullness over the best known, and their least overhead.
  void score(std::span<const Origin> starts, std::span<const double> standings, Work overhead);
  void set_has_crystal(bool has_crystal) { has_crystal_ = has_crystal; }

  /// As many starts as the work allows, of the kinds that came near the best. None if they would be
  /// too few for a race, or if a kind is untried.
  std::vector<Origin> entrants(Work work) const;

  /// A few starts of `count` balls, in from one to `most_rounds` rounds of `abreast`.
  std::vector<Origin> starts(Work work, std::size_t count, std::size_t abreast, double most_rounds);

  /// Hops, or another cooling, raise the density of a cooled packing by up to about this share.
  static constexpr double within_reach = 0.006;

 private:
  struct Kind {
    Origin origin;
    double standing = HUGE_VAL;  ///< The best of its last heat. Until then it is untried.
  };

  std::array<Kind, 4> kinds_{
      {{Origin::posed}, {Origin::record}, {Origin::scattered}, {Origin::aligned}}};
  bool has_crystal_ = false;
  Work overhead_ = 0;
};

}  // namespace orbpack
