#include "pack/annealing/dynamics.h"

#include "kernels/lbfgs_kernels.h"
#include "relax/clustering.h"
#include "relax/overlap_energy.h"

namespace orbpack {
namespace {

// Softer balls move farther in a step, but come to prefer arrangements that hard ones do not.
constexpr double heating_pressure = 0.18;
constexpr Coldness last_coldness = 64;
// For a mass of 1: the limit of stability in a crystal whose contacts are all closed.
constexpr double time_step = 0.5;
// Steps between two looks at the temperature.
constexpr int steps_per_beat = 8;
// Then velocities are drawn anew, lest a spin of the whole take up the heat, and balls are sorted.
constexpr int beats_per_spell = 40;
// The wall is taken to be flat within this share of the pitch.
constexpr double wall_play = 0.15;

class Dynamics {
 public:
  Dynamics(const Problem& problem, Packing& soft)
      : problem_(problem), soft_(soft), count_(soft.centers.size()), energy_(problem) {
    energy_.roughen(wall_play * problem.pitch(soft.radius), true);
  }

  /// Leaves the balls in the packing at the end.
  void run_spell(Coldness first, Random& random, Budget& budget) {
    make_clusters(soft_.centers, places_, order_);
    energy_.reset(count_);
    gradient_.resize(places_.size());
    velocities_.assign(places_.size(), 0);
    for (std::size_t ball = 0; ball < count_; ++ball) {
      ball_in(velocities_.data(), ball) = random.in_cube();
    }
    budget.charge(150.0 * count_);
    for (int beat = 0; beat < beats_per_spell && !budget.spent(); ++beat) {
      const double half_pitch = problem_.pitch(soft_.radius) / 2;
      const double warmth = std::lerp(1 / first, 1 / last_coldness, budget.fraction_used());
      set_temperature(warmth * heating_pressure * half_pitch * half_pitch / 3);
      for (int k = 0; k < steps_per_beat; ++k) step(half_pitch);
      budget.charge(energy_.take_work() + steps_per_beat * (50 + 3.0 * count_));
    }
    for (std::size_t ball = 0; ball < count_; ++ball) {
      soft_.centers[ball] = ball_in(places_.data(), ball);
    }
  }

 private:
  void set_temperature(double temperature) {
    auto velocities = Eigen::VectorXd::Map(velocities_.data(), std::ssize(velocities_));
    velocities *= std::sqrt(3 * count_ * temperature / velocities.squaredNorm());
  }

  /// Leapfrog for the centers. The radius takes a tenth of the way to its balance with the
  /// pressure.
  void step(double half_pitch) {
    const Penalty penalty = energy_.evaluate(places_.data(), soft_.radius, gradient_.data());
    advance(velocities_.data(), -time_step, gradient_.data(), places_.size(), velocities_.data());
    advance(places_.data(), time_step, velocities_.data(), places_.size(), places_.data());
    const double slope = problem_.pitch_slope();
    const double excess = heating_pressure * half_pitch * slope / 2 - penalty.slope / count_;
    soft_.radius += std::max(0.1 * excess / (6 * slope * slope + 4), -0.01 * half_pitch / slope);
  }

  const Problem& problem_;
  Packing& soft_;
  std::size_t count_;
  OverlapEnergy energy_;
  Aligned places_, velocities_, gradient_;
  std::vector<std::uint32_t> order_;
};

}  // namespace

void cool(const Problem& problem, Packing& soft, Coldness first, Random& random, Budget& budget) {
  Dynamics dynamics(problem, soft);
  while (!budget.spent()) dynamics.run_spell(first, random, budget);
}

}  // namespace orbpack
