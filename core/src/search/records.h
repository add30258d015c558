#pragma once

#include <memory>
#include <mutex>

#include "orbpack/pack.h"
#include "problem.h"

namespace orbpack {

struct Record {
  Packing packing;
  std::optional<LatticePose> lattice;
  double seconds = 0;  ///< When it last gained more than rounding.
};

/// The best packings so far. Solvers offer whatever they find, for any count and radius; it is kept
/// if it is the best answer yet to either half of the goal. Any thread may read.
class Records {
 public:
  /// Once both halves of a goal are met at once, it sets `stop`.
  Records(const Problem& problem, std::optional<std::size_t> count, std::optional<double> radius,
          StopFlag& stop)
      : problem_(problem), count_(count), radius_(radius), stop_(stop) {}

  bool would_take(std::size_t count, double radius) const;
  /// The packing must be valid.
  void offer(Packing packing, const std::optional<LatticePose>& lattice = std::nullopt);

  /// The largest radius for the goal's count, and the most balls of its radius. Either may be null.
  std::shared_ptr<const Record> largest() const { return read(largest_); }
  std::shared_ptr<const Record> most() const { return read(most_); }
  /// The one that answers the goal, or comes nearest.
  std::shared_ptr<const Record> best() const { return radius_ ? most() : largest(); }
  bool goal_reached() const;

 private:
  using Shared = std::shared_ptr<const Record>;

  bool beats_largest(std::size_t count, double radius) const;
  bool beats_most(std::size_t count, double radius) const;
  Shared read(const Shared& record) const;
  void write(Shared& record, Record value);

  const Problem& problem_;
  std::optional<std::size_t> count_;
  std::optional<double> radius_;
  StopFlag& stop_;
  Stopwatch clock_;
  mutable std::mutex mutex_;
  Shared largest_;
  Shared most_;
};

}  // namespace orbpack
