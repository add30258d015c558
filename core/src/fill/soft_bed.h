#pragma once

#include "fill/filling.h"
#include "relax/relaxer.h"

namespace orbpack {

/// Balls of fixed sizes in the relaxer. There they are inflated by a share of the pitch, so they
/// are valid at their own sizes as soon as every overlap is less than that, long before rest.
class SoftBed {
 public:
  SoftBed(Filling& filling, double inflation)
      : filling_(filling), inflation_(inflation), relaxer_(filling.problem, 1) {}

  /// The balls must outlive the calls that follow, which move them. Their pitches swell by a share.
  void load(Balls& balls, double swelling = 0);

  /// Pushes the balls apart, and returns the energy that is left.
  double ease(const Termination& until);
  /// Loads the balls, and pushes them apart until they are valid or that stalls. Returns `misfits`.
  /// It looks after a batch of iterations, each longer than the last.
  std::vector<std::size_t> separate(Balls& balls, int first_batch);
  /// Lets them fall. `weight` is a share of the mean pitch: see Relaxer::settle.
  void settle(double weight, const Termination& until);

  /// How hard each is pressed, as large as it is here.
  std::vector<Squeeze> squeezes();
  /// The numbers of all that are not valid at their own sizes. They must not be swollen.
  std::vector<std::size_t> invalid() { return failing(0); }
  /// The worse of those: none only if all are valid. It may move balls that nearly are.
  std::vector<std::size_t> misfits();

  double inflation() const { return inflation_; }
  double mean_pitch() const { return mean_pitch_; }

 private:
  /// Those that overlap, or cross the margin by more than this share of their radius.
  std::vector<std::size_t> failing(double wall_share);
  void read_back();

  Filling& filling_;
  double inflation_;
  Relaxer relaxer_;
  Balls* balls_ = nullptr;
  double radius_ = 0;  ///< Of the largest.
  double mean_pitch_ = 0;
  double growth_ = 0;    ///< The share by which each radius is larger here.
  double smallest_ = 0;  ///< Radius.
};

}  // namespace orbpack
