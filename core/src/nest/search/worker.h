#pragma once

#include "nest/overlap/no_fit_tables.h"
#include "nest/search/separator.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// One line of search. From a layout that is clear it makes an attempt at a little more, another
/// part or less length, which the separator must make clear. The step grows with each quick
/// success, and shrinks with each failure.
class Worker {
 public:
  /// Says whether a legalized layout is truly valid.
  using Check = std::function<bool(const Layout&, Work&)>;

  /// The start is valid, though perhaps longer than an open-ended stock. One that is `loose` is
  /// first tried with large steps. With tables the parts slide, and without them they turn.
  Worker(const Order& order, const NoFitTables* tables, const Solution& start, bool loose,
         Check check, const Budget& budget);

  /// Works for about `allowance`. An attempt that is not over then goes on at the next call.
  void run(Task& task, Work allowance);
  /// Legalizes what it has reached only roughly.
  void conclude(Task& task);
  void follow(const Worker& other);

  /// How far it has come, if only roughly.
  const Score& rough_score() const { return current_.score; }
  /// The best valid layout that it has had.
  const Solution& best() const { return best_; }
  const char* phase_name() const;

 private:
  enum class Phase { insert, explore, compress };
  enum class Outcome { clear, stuck, paused };

  struct Attempt {
    int rounds = 0;
    int stale_rounds = 0;  ///< Since the least energy fell by much.
    int tightenings = 0;
    bool resumed = false;  ///< From one that failed.
    double least_energy = HUGE_VAL;
    Layout nearest = {};  ///< The layout that had the least energy.
  };

  void insert(Random& random);
  void explore(Random& random);
  void compress(Random& random);
  Outcome try_shorter(Random& random);
  Outcome separate(Random& random);

  // The beginnings of an attempt.
  void add_parts(Random& random);
  void shrink(Layout layout, double top);
  void relieve(Layout layout, double top, int tightenings);
  void stretch(Layout layout, double top, double target);
  void begin_attempt();

  // Its ends.
  void succeed();
  std::optional<Layout> fail();

  void legalize_current();
  std::optional<Solution> legalized(const Layout& layout);

  Phase phase() const;
  bool has_time() const { return work_ < pause_at_ && !budget_.expired(); }
  bool is_legalizing_due() const { return is_rough_ && work_ >= legalize_at_; }
  bool may_relieve() const;
  double least_step() const;
  int patience() const;
  bool is_consistent() const;

  const Order& order_;
  const Tuning& tuning_;
  const NoFitTables* tables_;
  Check check_;
  const Budget& budget_;
  Work work_ = 0;
  Work pause_at_ = 0;
  std::unique_ptr<Separator> separator_;
  bool is_late_ = false;  ///< Whether the share of the budget for exploring is spent.

  Solution best_;
  Solution current_;       ///< Where the next attempt starts.
  bool is_rough_ = false;  ///< Whether that is yet to be legalized, which is dear and so put off.
  Work legalize_at_ = 0;

  double step_;       ///< As a share of the length, or of the number of parts.
  int failures_ = 0;  ///< In a row, at the least step.
  bool is_trying_ = false;
  Attempt attempt_;
};

}  // namespace orbpack::nesting
