#pragma once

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

  /// Takes new balls.
  void reset(std::size_t count);
  /// Adds to `gradient` and to `work`. Balls are watched for `skin` beyond the reach.
  Penalty evaluate(const double* centers, double reach, double skin, double* gradient, Work& work);

 private:
  /// The wall was at least `clear` away when the ball was at `place`.
  struct Watch {
    Vec3 place = Vec3::Zero();
    double clear = -HUGE_VAL;
    std::unique_ptr<Probe> probe;
  };

  /// For the ball whose contacts have just been found.
  Penalty push_ball(std::size_t ball, double reach, double* gradient) const;

  const Problem& problem_;
  const ExactWall* exact_ = nullptr;
  std::size_t count_ = 0;
  WallMemory memory_;
  std::vector<Watch> watches_;
  std::vector<Contact> contacts_;
};

}  // namespace orbpack
