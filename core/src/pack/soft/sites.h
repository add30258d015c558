#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Places all over the container where a ball of about the final size could be, sampled once for a
/// search. Starts are drawn from them, and holes are looked for among them.
class Sites {
 public:
  /// For the goal's radius, or for the largest at which its count seems to have room.
  Sites(Context& context, const Goal& goal, Budget& budget);
  /// About `samples` places for balls of this radius.
  Sites(Context& context, double radius, std::size_t samples, Budget& budget);

  /// A rough guess of the radius that the count will reach.
  double radius() const { return radius_; }
  const std::vector<Ball>& all() const { return sites_; }
  const Vec3& pick(Random& random) const { return random.pick(sites_).center; }

  /// Forgets the places that are too narrow for a ball that beats this radius.
  void outgrow(double radius);

  /// `count` centers at random, kept apart as far as the sites allow.
  Centers scatter(std::size_t count, Random& random, Work& work) const;
  /// About as many centers at random as could be packed, and no more than `most`.
  Centers saturate(std::size_t most, Random& random, Work& work) const;
  /// Adds `count` balls, each in the largest hole that a sample of the sites finds.
  void fill_holes(Centers& centers, std::size_t count, double radius, Random& random,
                  Work& work) const;

 private:
  void sample(Context& context, std::size_t samples, double least_share, Budget& budget);
  /// Takes sites in turn from a random one on, each that keeps `spacing` from those before.
  Centers spaced(std::size_t count, double spacing, Random& random, Work& work) const;

  const Problem& problem_;
  double radius_;
  std::size_t count_ = 0;    ///< Of the goal, or a guess.
  std::vector<Ball> sites_;  ///< Each with the greatest depth close by, up to a little to spare.
};

}  // namespace orbpack
