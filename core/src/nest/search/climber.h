#pragma once

#include "nest/search/separator.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// One line of search. From a layout that is clear it asks for a little more, another part or less
/// length, and has the separator make that clear. The step shrinks as attempts fail.
class Climber {
 public:
  /// Says whether a finished layout is truly valid.
  using Judge = std::function<bool(const Layout&, Work&)>;

  Climber(const Order& order, Judge judge)
      : order_(order), judge_(std::move(judge)), separator_(order, work_) {}

  /// Goes on from a layout that is valid, though perhaps longer than an open-ended stock.
  void start_from(const Layout& layout);
  /// Takes the other's place, but keeps its own luck.
  void follow(const Climber& leader);

  /// Works for about `allowance`. Returns the best valid layout that it newly found.
  std::optional<Layout> run(Task& task, Work allowance, const Budget& budget);

  /// Of the roughly clear layout that it has come to.
  const Standing& standing() const { return place_.standing; }

 private:
  struct Place {
    Layout layout;
    Standing standing;
  };

  bool shortens() const;
  void begin(Random& random);
  void shorten(Layout layout, double top);
  void grow(Random& random);
  void watch_attempt();
  void finish_place(const Budget& budget);
  void succeed(const Budget& budget);
  void fail(Random& random);
  bool make_exact(const Layout& layout, bool press, const Budget& budget);
  double least_step() const;
  int patience() const;

  const Order& order_;
  Judge judge_;
  Work work_ = 0;
  Separator separator_;
  double lateness_ = 0;  ///< The share of the budget that is spent.

  Place place_;
  Place valid_;              ///< The last that was finished.
  bool unfinished_ = false;  ///< Whether `place_` is ahead of that.
  Work finish_due_ = 0;
  std::optional<Place> found_;

  double step_ = 0.1;  ///< As a share of the length, or of the number of parts.
  int failures_ = 0;   ///< In a row, at the least step.

  // The attempt under way.
  bool attempting_ = false;
  int rounds_ = 0;
  int stale_rounds_ = 0;
  int thickenings_ = 0;
  double least_energy_ = HUGE_VAL;
  Layout least_strained_;
};

}  // namespace orbpack::nesting
