#pragma once

#include <span>

#include "orbpack/sizes.h"

namespace orbpack {

/// An endless sequence of radii, of which every beginning follows the distribution as closely as
/// its length allows. So a bed keeps its distribution while balls are added to it or taken out.
class SizeSequence {
 public:
  explicit SizeSequence(const Sizes& sizes);

  /// The first radii. They last until the next call.
  std::span<const double> first(std::size_t count);

  /// Takes the earliest that are not taken, at least one, until they have this volume to within one
  /// ball. One that would overshoot it lets a few smaller ones go first.
  std::vector<double> take(double volume);
  /// Gives the latest that were taken back in the same way, but never all.
  std::vector<double> give_back(double volume);
  void give_back_all() { taken_.assign(drawn_.size(), false); }

  /// The largest radius there can be; 0 for a distribution that has no end.
  double bound() const;
  /// Equal for balls that may stand in for each other in the distribution.
  double kind_of(double radius) const;

 private:
  /// A size of a list, and when its next ball is due.
  struct Entry {
    double due;
    double interval;
    double radius;
    bool operator<(const Entry& other) const { return due > other.due; }
  };

  double next();
  /// Takes balls from a number upward, or gives them back from there downward.
  std::vector<double> exchange(bool taking, std::size_t from, double volume);

  const Sizes& sizes_;
  std::vector<Entry> schedule_;  ///< A heap. Empty for a continuous distribution.
  std::vector<double> drawn_;
  std::vector<bool> taken_;  ///< For each that is drawn.
};

/// Throws InputError if a bed would have more balls than the limit.
void require_countable(double count);

}  // namespace orbpack
