#include "relax/relaxer.h"

#include "relax/clustering.h"

namespace orbpack {
namespace {

// A step longer than this share of the pitch could carry a ball through its neighbor.
constexpr double longest_step = 0.25;

// A minimization is hopeless when this many times its gain in the last window would not do.
constexpr double hope = 8;
// Windows are counted in iterations. They grow, because a long descent is a slow one.
constexpr int first_window = 16;
constexpr double window_share = 0.3;

}  // namespace

void Relaxer::load(std::span<const Vec3> centers, double radius, std::span<Vec3> obstacles) {
  sorted_.assign(centers.begin(), centers.end());
  Aligned& x = lbfgs_.x();
  make_clusters(sorted_, x);
  x.resize(x.size() + cluster_size, 0);
  base_radius_ = radius;
  energy_.reset(centers.size(), obstacles);
  work_ += 50.0 * (centers.size() + obstacles.size());
}

Rest Relaxer::compress(double pressure, const Patience& patience) {
  base_radius_ = radius();
  lbfgs_.x().end()[-static_cast<int>(cluster_size)] = 0;
  // Every contact resists the radius, so this makes it about as stiff as a coordinate.
  radius_scale_ = 1 / std::sqrt(8.0 * sorted_.size());
  mu_ = pressure * sorted_.size() * half_pitch_;
  minimize(patience, mu_ * (base_radius_ - patience.least_score), -HUGE_VAL);
  const double score = base_radius_ - lbfgs_.value() / mu_;
  return {score,
          last_.slope > 0 ? std::min(score, radius() - 2 * last_.energy / last_.slope) : score};
}

bool Relaxer::separate(const Patience& patience) {
  base_radius_ = radius();
  radius_scale_ = 0;
  mu_ = 0;
  const double free = std::pow(problem_.slack(base_radius_), 2);
  minimize(patience, free, free);
  return lbfgs_.value() <= free;
}

void Relaxer::minimize(const Patience& patience, double highest_value, double least_energy) {
  lbfgs_.restart();
  double earlier_value = lbfgs_.value();
  int checkpoint = first_window;
  for (int iteration = 1; iteration <= patience.iterations && !problem_.stop; ++iteration) {
    if (last_.energy <= least_energy) return;
    if (lbfgs_.gradient_squared() < patience.tolerance * patience.tolerance * last_.energy) return;
    if (!lbfgs_.iterate(longest_step * problem_.pitch(radius()))) return;
    work_ += 150 + 2.5 * sorted_.size();
    if (iteration == checkpoint) {
      checkpoint += std::max(first_window, static_cast<int>(checkpoint * window_share));
      const double gain = std::exchange(earlier_value, lbfgs_.value()) - lbfgs_.value();
      if (lbfgs_.value() - hope * gain > highest_value) return;
    }
  }
}

double Relaxer::evaluate(const Aligned& x, Aligned& gradient) {
  std::fill(gradient.begin(), gradient.end(), 0);
  if (!(problem_.pitch(radius_at(x)) > 0)) return HUGE_VAL;
  last_ = energy_.evaluate(x.data(), radius_at(x), gradient.data());
  gradient[x.size() - cluster_size] = radius_scale_ * (last_.slope - mu_);
  return last_.energy - mu_ * growth_at(x);
}

Packing Relaxer::packing() const {
  Centers centers(sorted_.size());
  for (std::size_t ball = 0; ball < centers.size(); ++ball) {
    centers[ball] = ball_in(lbfgs_.x().data(), ball);
  }
  return {radius(), std::move(centers)};
}

}  // namespace orbpack
