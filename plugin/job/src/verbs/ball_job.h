#pragma once

#include <functional>
#include <optional>

#include "orbpack/job.h"

namespace orbpack::job {

/// What `pack`, `stock` and `fill` share: everything around the solver.
class BallJob {
 public:
  virtual ~BallJob() = default;

  Outcome run(const Observer& observer) const;

 protected:
  using Follow = std::function<bool(const Progress&)>;

  /// Checks the request's files.
  explicit BallJob(const Request& request);

  /// The result, with its certificate and the record of its search.
  virtual Outcome solve(const Follow& follow) const = 0;
  /// Whether a search's best so far has all the balls that were asked for.
  virtual bool is_complete(const Packing& best) const = 0;
  /// Those balls, at the sizes that were asked for.
  virtual Packing as_asked(Packing best) const { return best; }

  Outcome outcome_of(Packing packing, double scale = 1) const;
  /// Throws InputError if an output cannot take balls in about this number.
  void check_estimate(double count, const std::string& cause) const;

  const Request& request_;
  Outcome base_;               ///< All of the result but its balls.
  std::optional<Vec3> pivot_;  ///< Set for stock.

 private:
  Status status_of(const Progress& progress) const;
  Outcome interim_outcome(const Progress& progress) const;
};

}  // namespace orbpack::job
