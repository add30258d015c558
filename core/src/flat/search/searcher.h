#pragma once

#include "flat/search/separator.h"

namespace orbpack::flat {

/// What a stretch of the search asks for, and how.
struct Phase {
  const char* name;
  /// Whether it asks for more parts. Otherwise it asks for less length.
  bool adds;
  /// Shares of the length, or of the number of parts.
  double first_step, least_step;
  double skin;  ///< A share of the typical part's size.
  bool tilts;   ///< Whether parts may lie askew.
  /// Whether an attempt that fails at the least step is shaken up, and not begun anew.
  bool explores;
};

/// Whether areas or lengths show that no layout can do better in the phase.
bool is_at_bound(const Order& order, const Layout& layout, bool adds);

/// One line of search. From a layout that is clear it asks for a step more, and has a separator
/// make that clear. The step grows and shrinks with its luck.
class Searcher {
 public:
  Searcher(const Shapes& shapes, const Tuning& tuning, const Phase& phase, Layout start);

  /// Works for about `allowance`, and returns how much it did.
  Work run(Work allowance, Random& random, const Budget& budget);
  /// Drops its own line for the leader's.
  void follow(const Searcher& leader);

  const Layout& best() const { return best_; }
  /// In a row, at the least step.
  std::size_t failures() const { return failures_; }

 private:
  double least_step() const;
  int patience() const;
  Attempt shorter(Layout layout) const;
  Attempt fuller(Random& random) const;
  void begin(Attempt attempt, Random& random);
  void succeed();
  void fail(Random& random);

  const Shapes& shapes_;
  const Order& order_;
  const Tuning& tuning_;
  Phase phase_;
  Work work_ = 0;
  Layout best_;
  double step_;
  std::size_t failures_ = 0;

  // The attempt under way, if there is a separator.
  std::optional<Separator> separator_;
  Layout nearest_;  ///< To being clear.
  double least_cost_ = HUGE_VAL;
  int rounds_ = 0;
  int stale_rounds_ = 0;  ///< Since that fell by much.
};

}  // namespace orbpack::flat
