#include "kernels/lbfgs_kernels.h"
#include "pack/annealing/annealer.h"
#include "relax/clustering.h"
#include "relax/overlap_energy.h"

namespace orbpack {
namespace {

// For a mass of 1: the limit of stability in a crystal whose contacts are all closed.
constexpr double time_step = 0.5;
// Steps between two looks at the temperature.
constexpr int steps_per_rescaling = 8;
// Then velocities are drawn anew, lest a spin of the whole take up the heat, and balls are sorted.
constexpr int rescalings_per_draw = 40;
// The wall is taken to be flat within this share of the pitch.
constexpr double flat_wall_range = 0.15;

class Dynamics {
 public:
  Dynamics(const Context& context, Packing& soft)
      : problem_(context.problem), tuning_(context.tuning), soft_(soft) {
    energy_.roughen(flat_wall_range * problem_.pitch(soft.radius), true);
  }

  /// Draws velocities, runs for a while, and leaves the balls in the packing.
  void draw_and_run(Beta first, Random& random, Budget& budget) {
    make_clusters(soft_.centers, places_, order_);
    energy_.reset(count_);
    gradient_.resize(places_.size());
    velocities_.assign(places_.size(), 0);
    for (std::size_t ball = 0; ball < count_; ++ball) {
      ball_in(velocities_.data(), ball) = random.in_cube();
    }
    budget.charge(150.0 * count_);
    for (int rescaling = 0; rescaling < rescalings_per_draw && !budget.spent(); ++rescaling) {
      const double half_pitch = problem_.pitch(soft_.radius) / 2;
      const double inverse_beta =
          std::lerp(1 / first, 1 / tuning_.last_beta, budget.fraction_used());
      set_temperature(inverse_beta * tuning_.cooling_pressure * half_pitch * half_pitch / 3);
      for (int k = 0; k < steps_per_rescaling; ++k) step(half_pitch);
      budget.charge(energy_.take_work() + steps_per_rescaling * (50 + 3.0 * count_));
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
    const double excess =
        tuning_.cooling_pressure * half_pitch * slope / 2 - penalty.slope / count_;
    soft_.radius += std::max(0.1 * excess / (6 * slope * slope + 4), -0.01 * half_pitch / slope);
  }

  const Problem& problem_;
  const PackTuning& tuning_;
  Packing& soft_;
  std::size_t count_ = soft_.centers.size();
  OverlapEnergy energy_{problem_};
  Aligned places_, velocities_, gradient_;
  std::vector<std::uint32_t> order_;
};

}  // namespace

void cool(const Context& context, Packing& soft, Beta first, Random& random, Budget& budget) {
  Dynamics dynamics(context, soft);
  while (!budget.spent()) dynamics.draw_and_run(first, random, budget);
}

}  // namespace orbpack
