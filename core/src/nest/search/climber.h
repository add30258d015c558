#pragma once

#include "nest/overlap/atlas.h"
#include "nest/search/separator.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// One line of search. From a layout that is clear it asks for a little more, another part or less
/// length, and has the separator make that clear. The step grows and shrinks with its luck.
class Climber {
 public:
  /// Says whether a finished layout is truly valid.
  using Judge = std::function<bool(const Layout&, Work&)>;

  /// The layout is valid, though perhaps longer than an open-ended stock. One that is `loose` is
  /// first tried with large steps. With an atlas, the parts keep to its stances.
  Climber(const Order& order, const Atlas* atlas, const Layout& start, bool loose, Judge judge,
          const Budget& budget);

  /// Works for about `allowance`.
  void run(Task& task, Work allowance);
  /// Finishes what it has reached only roughly.
  void conclude(Task& task);
  void follow(const Climber& leader);

  /// How far it has come, if only roughly.
  const Standing& rough_standing() const { return place_.standing; }
  /// The best valid layout that it has had.
  const Layout& layout() const { return valid_.layout; }
  const Standing& standing() const { return valid_.standing; }

 private:
  struct Place {
    Layout layout;
    Standing standing;
  };

  struct Attempt {
    int rounds = 0;
    int stale_rounds = 0;  ///< Since the least energy fell by much.
    int tightenings = 0;
    bool resumed = false;  ///< From one that failed.
    double least_energy = HUGE_VAL;
    Layout least_strained = {};
  };

  bool shortens() const;
  bool explores() const;
  bool may_yield() const;
  double least_step() const;
  int patience() const;

  void stretch(Layout layout, double top, double target);
  void shorten(Layout layout, double top);
  void grow(Random& random);
  void begin_attempt();
  void finish_place();
  void retry(Layout layout, double top, int tightenings);
  void succeed();
  void fail(Random& random);
  std::optional<Place> finished(const Layout& layout);

  const Order& order_;
  Judge judge_;
  const Budget& budget_;
  Work work_ = 0;
  std::unique_ptr<Separator> separator_;
  double lateness_ = 0;  ///< The share of the budget that is spent.

  Place valid_;
  Place place_;  ///< Where the next attempt starts. It may be only roughly clear.
  bool unfinished_ =
      false;  ///< Whether that is yet to be finished, which is put off while it is dear.
  Work finish_due_ = 0;

  double step_;       ///< As a share of the length, or of the number of parts.
  int failures_ = 0;  ///< In a row, at the least step.
  std::optional<Attempt> attempt_;
};

}  // namespace orbpack::nesting
