#pragma once

#include <memory>

#include "orbpack/errors.h"
#include "orbpack/pack.h"
#include "relax/problem.h"
#include "run/best.h"

namespace orbpack {

struct Record {
  Packing packing;
  std::optional<LatticePose> lattice;
  double seconds = 0;  ///< When it last gained more than rounding.
};

/// For the trace.
std::string balls_text(std::size_t count, double radius);

/// The best packings so far. Solvers offer whatever they find, for any count and radius; it is kept
/// if it is the best answer yet to either half of the goal. Any thread may read.
class Records {
 public:
  Records(const Problem& problem, std::optional<std::size_t> count, std::optional<double> radius)
      : problem_(problem), count_(count), radius_(radius) {}

  bool would_take(std::size_t count, double radius) const;
  /// The packing must be valid. Returns whether it was taken.
  bool offer(Packing packing, const std::optional<LatticePose>& lattice = std::nullopt);
  /// Takes another packing that reaches the goal, for a merit that is not measured here.
  void prefer(Packing packing) { most_.set({std::move(packing), {}, clock_.seconds()}); }

  /// The largest radius for the goal's count, and the most balls of its radius. Either may be null.
  std::shared_ptr<const Record> largest() const { return largest_.get(); }
  std::shared_ptr<const Record> most() const { return most_.get(); }
  /// The one that answers the goal, or comes nearest.
  const Best<Record>& best() const { return radius_ ? most_ : largest_; }
  /// Set once both halves of a goal are met at once.
  const StopFlag& goal_reached() const { return goal_reached_; }

 private:
  bool beats_largest(std::size_t count, double radius) const;
  bool beats_most(std::size_t count, double radius) const;

  const Problem& problem_;
  std::optional<std::size_t> count_;
  std::optional<double> radius_;
  StopFlag goal_reached_ = false;
  Stopwatch clock_;
  Best<Record> largest_;
  Best<Record> most_;
};

// Why a search ends with no answer.
void require_not_cancelled(const Summary& summary);
DoesNotFit no_room_for(std::size_t count);

}  // namespace orbpack
