#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Places all over the container where a ball of about the final size could be, sampled once for a
/// count. Starts are drawn from them, and holes are looked for among them.
class Sites {
 public:
  Sites(Context& context, std::size_t count, Budget& budget);

  /// A rough guess of the radius that the count will reach.
  double radius() const { return radius_; }
  const Vec3& pick(Random& random) const { return random.pick(sites_).center; }

  /// `count` centers at random, kept apart as far as the sites allow.
  Centers scatter(std::size_t count, Random& random, Work& work) const;
  /// Adds `count` balls, each in the largest hole that a sample of the sites finds.
  void fill_holes(Centers& centers, std::size_t count, double radius, Random& random,
                  Work& work) const;

 private:
  /// Takes sites in turn from a random one on, each that keeps `spacing` from those before.
  Centers spaced(std::size_t count, double spacing, Random& random, Work& work) const;

  const Problem& problem_;
  double radius_;
  std::vector<Ball> sites_;  ///< Each with its distance from the wall, up to the clearance.
};

}  // namespace orbpack
