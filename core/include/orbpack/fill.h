#pragma once

#include <functional>
#include <optional>

#include "orbpack/certify.h"
#include "orbpack/errors.h"
#include "orbpack/options.h"
#include "orbpack/periodic.h"
#include "orbpack/sizes.h"

namespace orbpack {

struct FillOptions {
  Sizes sizes;  ///< For equal balls, `one_size(diameter)`.

  /// At most one of these. The fraction is the balls' volume over the container's, and is met to
  /// one ball; SizeCounts are then proportions. With neither, SizeCounts are the balls to place,
  /// and other sizes give the fullest bed that is still random.
  std::optional<double> fraction{};
  std::optional<std::size_t> count{};

  /// Whether the bed rests on the bottom, under gravity along −z and without friction.
  bool settle = false;
  Periodic periodic{};  ///< For a box only. A settled bed cannot be periodic in z.

  double gap = 0;     ///< The least distance between two balls.
  double margin = 0;  ///< The least distance from a ball to the wall.

  /// Each seed gives another bed. More effort makes a jam tighter; a time limit only cuts it short.
  SearchOptions search{};

  /// Called about ten times a second, on the thread that called `fill`. Return false to stop. The
  /// best so far is a valid bed, or has no centers, and may fall short of the request.
  std::function<bool(const Progress&)> progress{};
};

struct Bed {
  Packing packing;  ///< `size_distribution`, in bed_statistics.h, gives the sizes achieved.
  Certificate certificate{};
  double fraction = 0;  ///< The balls' volume over the container's.
  /// Of a settled bed: from the container's lowest point to the top of the highest ball.
  std::optional<double> height{};
  StopReason reason = StopReason::goal_reached;
  double seconds = 0;
  Stages stages{};
};

/// A random bed jams before it has the fraction or the count that was asked for. `count()` is the
/// number of balls in the fullest bed that was reached.
class BeyondReach : public DoesNotFit {
 public:
  BeyondReach(const std::string& message, std::size_t count, double fraction)
      : DoesNotFit(message, count, 0), fraction_(fraction) {}

  /// Of the fullest bed that was reached.
  double fraction() const { return fraction_; }

 private:
  double fraction_;
};

/// Throws InputError, naming the first option that is wrong.
void validate(const FillOptions& options);

/// A disordered bed, evenly dispersed or settled, and certified. Throws InputError, BeyondReach,
/// DoesNotFit if the largest ball has no room, or Cancelled when it was stopped, or its time was
/// up, before it had a bed that meets the request.
Bed fill(const Container& container, const FillOptions& options);

}  // namespace orbpack
