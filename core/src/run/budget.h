#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <utility>

namespace orbpack {

/// Work is counted, not timed, so that results repeat. Its unit is about a nanosecond of one core.
using Work = double;
inline constexpr Work millisecond = 1e6;
inline constexpr Work second = 1e9;

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Set from outside to end a search. Every long loop looks at it.
using StopFlag = std::atomic<bool>;

/// An allowance of work or of time. One thread charges it, between rounds of parallel tasks, so
/// that the same rounds are run on any number of threads.
class Budget {
 public:
  enum class Unit { work, seconds };

  Budget(Unit unit, double amount, const StopFlag& stop)
      : unit_(unit), amount_(amount), stop_(stop) {}

  /// A part of what is left. Charging it charges this budget too. A part of a time limit lasts no
  /// longer than one core takes for `longest`.
  Budget part(double share, Work longest = HUGE_VAL) {
    return {*this, timed() ? std::min(share * left(), longest / second) : share * left()};
  }
  /// A part of the whole, or what is left if that is less.
  Budget slice(double share) { return {*this, std::min(share * amount_, left())}; }
  /// All that is left, until the flag is set.
  Budget until(const StopFlag& flag) { return {*this, left(), &flag}; }

  void charge(Work work) {
    work_ = work_ + work;
    if (parent_ != nullptr) parent_->charge(work);
  }

  bool timed() const { return unit_ == Unit::seconds; }
  bool stopped() const { return stop_ || (parent_ != nullptr && parent_->stopped()); }
  bool spent() const { return stop_ || left() <= 0 || (parent_ != nullptr && parent_->spent()); }
  /// For a long task to ask. Work is charged only after a round, so only time ends one early.
  bool expired() const { return timed() ? spent() : stopped(); }
  /// About what one core can still do.
  Work work_left() const { return timed() ? left() * second : left(); }
  Work work_done() const { return work_; }
  double fraction_used() const { return amount_ > 0 ? std::min(used() / amount_, 1.0) : 1; }

 private:
  Budget(Budget& parent, double amount, const StopFlag* stop = nullptr)
      : unit_(parent.unit_),
        amount_(amount),
        stop_(stop != nullptr ? *stop : parent.stop_),
        parent_(&parent) {}

  double used() const { return timed() ? clock_.seconds() : work_.load(); }
  double left() const { return std::max(amount_ - used(), 0.0); }

  Unit unit_;
  double amount_;
  const StopFlag& stop_;
  Budget* parent_ = nullptr;
  std::atomic<Work> work_ = 0;  // The progress report reads it.
  Stopwatch clock_;
};

}  // namespace orbpack
