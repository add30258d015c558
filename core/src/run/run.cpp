#include "run/run.h"

#include <future>

#include "run/threads.h"

namespace orbpack {
namespace {

constexpr double report_interval = 0.1;

double share_of_normal(Effort effort) {
  return effort == Effort::fast ? 0.1 : effort == Effort::best ? 10 : 1;
}

}  // namespace

std::size_t Run::tasks_per_round() const {
  const std::size_t least = options_.effort == Effort::best ? 16 : 4;
  if (!options_.time_limit) return least;
  return std::max<std::size_t>(least, 2 * thread_count(options_.threads));
}

StopReason Run::supervise(const Cost& cost, const std::function<void(Budget&)>& solve,
                          const std::function<bool()>& has_answer,
                          const std::function<bool(double fraction)>& goes_on) {
  const bool timed = options_.time_limit.has_value();
  const double deadline = options_.time_limit.value_or(HUGE_VAL) -
                          cost.closing / second / thread_count(options_.threads);
  Budget budget =
      timed ? Budget(Budget::Unit::seconds, deadline - seconds(), stop_)
            : Budget(Budget::Unit::work, share_of_normal(options_.effort) * cost.normal, stop_);
  StopReason reason = timed ? StopReason::time_limit : StopReason::effort_spent;

  std::future<void> solver = std::async(
      std::launch::async, [&] { run_on_threads(options_.threads, [&] { solve(budget); }); });
  const auto finished = [&] {
    const std::chrono::duration<double> wait(
        std::clamp(deadline - seconds(), report_interval / 10, report_interval));
    return solver.wait_for(wait) == std::future_status::ready;
  };
  try {
    while (!finished()) {
      // However short the time, there is an answer at the end of it.
      if (seconds() >= deadline && has_answer()) stop_ = true;
      if (!stop_ && !goes_on(budget.fraction_used())) {
        reason = StopReason::cancelled;
        stop_ = true;
      }
    }
  } catch (...) {
    stop_ = true;  // The future waits for the solver as it goes.
    throw;
  }
  solver.get();
  return reason;
}

}  // namespace orbpack
