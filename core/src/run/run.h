#pragma once

#include <functional>

#include "orbpack/search.h"
#include "run/best.h"
#include "run/budget.h"
#include "run/trace.h"

namespace orbpack {

/// One running search, of any kind. Its clock starts when it is made. The solver runs on threads of
/// its own, while the calling thread keeps the time and reports progress.
class Run {
 public:
  explicit Run(const SearchOptions& options) : options_(options) {}

  /// A solver sets it when nothing is left to gain.
  StopFlag& stop() { return stop_; }
  double seconds() const { return clock_.seconds(); }
  Trace& trace() { return trace_; }
  /// For an effort this does not depend on the threads, so neither does the result.
  std::size_t tasks_per_round() const;

  struct Cost {
    Work normal;   ///< What the normal effort allows the solver.
    Work closing;  ///< What follows the search, as certifying does. It comes out of a time limit.
  };

  /// Is told the best so far (or null), whether that is new, and the share of the budget that is
  /// used. Returns false to stop the search.
  template <class Record>
  using Report = std::function<bool(const Record* best, bool improved, double fraction)>;

  /// Has `solve` spend the effort or the time. A time limit does not end it while `best` is empty.
  template <class Record>
  StopReason spend(const Cost& cost, const std::function<void(Budget&)>& solve,
                   const Best<Record>& best, const Report<Record>& report) {
    std::shared_ptr<const Record> reported;
    return supervise(
        cost, solve, [&] { return best.get() != nullptr; },
        [&](double fraction) {
          const auto now = best.get();
          const bool improved = std::exchange(reported, now) != now;
          return report(now.get(), improved, fraction);
        });
  }

 private:
  StopReason supervise(const Cost& cost, const std::function<void(Budget&)>& solve,
                       const std::function<bool()>& has_answer,
                       const std::function<bool(double fraction)>& goes_on);

  SearchOptions options_;
  Stopwatch clock_;
  Trace trace_;
  StopFlag stop_ = false;
};

}  // namespace orbpack
