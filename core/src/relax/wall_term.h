#pragma once

#include <optional>

#include "kernels/wall_kernels.h"
#include "relax/problem.h"

namespace orbpack {

/// The wall's part of the energy. An exact container's comes from a vector kernel. Any other is
/// asked ball by ball through probes, and only for the balls that may have come near it.
class WallTerm {
 public:
  /// A ball and its mirror image in the wall overlap twice as deeply, and the ball bears half.
  static constexpr double weight = 2;

  explicit WallTerm(const Problem& problem);

  bool has_kernel() const { return exact_ != nullptr; }
  /// Takes new balls. If they are part of a large packing, many are likely to be far from the wall.
  void reset(std::size_t count, bool large);
  /// From now on a ball takes the wall to be flat at its last contacts, until it has moved by
  /// `range`. That spares most queries, and is wrong by range² over twice the radius of curvature.
  void roughen(double range) { flat_range_ = range; }
  /// Adds to `gradient` and to `work`. Queries reach farther by `skin`.
  Penalty evaluate(const BallSet& balls, const Reach& reach, double skin, double* gradient,
                   Work& work);
  /// A ball's distance from the wall, or any number of at least `reach` if it is farther.
  double distance(std::size_t ball, const Vec3& center, double reach);
  /// Whether the wall is as far from a ball as its cache says. For assertions.
  bool cache_holds(std::size_t ball, const Vec3& center) const;

 private:
  /// The wall was at least `clear` away when the ball was at `place`.
  struct Cache {
    Vec3 place = Vec3::Zero();
    double clear = -HUGE_VAL;
    std::unique_ptr<Probe> probe;
    /// Only with a flat range: all contacts within `seen` of the place.
    std::vector<Contact> contacts;
    double seen = -HUGE_VAL;

    double clear_at(const Vec3& x) const { return clear - (x - place).norm(); }
  };

  /// Finds the ball's contacts within `reach`, and renews its cache.
  void query(Cache& cache, const Vec3& center, double reach, Work& work);
  /// For the ball whose contacts have just been found.
  Penalty push_ball(const BallSet& balls, std::size_t ball, const Reach& reach,
                    double* gradient) const;

  const Problem& problem_;
  const ExactWall* exact_ = nullptr;
  double flat_range_ = 0;
  WallMemory memory_;
  std::vector<Cache> caches_;
  /// In a large packing, the last place whose whole depth was measured. It vouches for its
  /// surroundings, so most deep balls never ask the container.
  std::optional<Cache> deep_point_;
  std::vector<Contact> contacts_;
};

}  // namespace orbpack
