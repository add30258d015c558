#include "relax/relaxer.h"

#include "relax/clustering.h"

namespace orbpack {
namespace {

// A step longer than this share of the pitch could carry a ball through its neighbor.
constexpr double longest_step = 0.25;

// A minimization is hopeless when this many times its gain in the last window would not do.
constexpr double optimism = 8;
// Windows are counted in iterations. They grow, because a long descent is a slow one.
constexpr int first_window = 16;
constexpr double window_share = 0.3;

/// L-BFGS's own work. Its history leaves one cache after another as the count grows.
Work iteration_work(std::size_t count) {
  return 150 + count * (count < 2000 ? 2.5 : count < 50'000 ? 15 : 36);
}

/// A ball's weight, beside the largest's. Any weights leave every ball supported. These go with the
/// surface and not the volume, so that small balls come to rest about as soon as large ones.
double relative_weight(const BallSet& balls, std::size_t ball) {
  return (1 - balls.shortfall(ball)) * (1 - balls.shortfall(ball));
}

}  // namespace

void Relaxer::load(std::span<const Vec3> centers, double radius, std::span<const Vec3> obstacles) {
  Aligned& x = lbfgs_.x();
  make_clusters(centers, x, order_);
  x.resize(x.size() + cluster_size, 0);
  base_radius_ = radius;
  mobility_.clear();
  energy_.reset(centers.size(), obstacles);
  work_ += (count() > most_ungrouped ? 250.0 : 50.0) * (centers.size() + obstacles.size());
}

void Relaxer::load(const Packing& packing) {
  load(packing.centers, packing.radius);
  if (!packing.mixed()) return;
  std::vector<double> shortfalls(count());
  for (std::size_t ball = 0; ball < count(); ++ball) {
    shortfalls[ball] = 1 - packing.radii[order_[ball]] / packing.radius;
  }
  energy_.reset(shortfalls);
  weigh_mobility(shortfalls);
}

// A large ball among small ones has as many contacts as its surface holds, and is that much
// stiffer. L-BFGS would take steps for all that suit the stiffest.
void Relaxer::weigh_mobility(const std::vector<double>& shortfalls) {
  const double mean_pitch = energy_.mean_pitch(base_radius_);
  if (problem_.pitch(base_radius_) < 3 * mean_pitch) return;
  Aligned& x = lbfgs_.x();
  mobility_.assign(x.size() - cluster_size, 1);
  for (std::size_t ball = 0; ball < count(); ++ball) {
    const double pitch = problem_.pitch(base_radius_) - 2 * base_radius_ * shortfalls[ball];
    const double mobility = std::min(1.0, 2 * mean_pitch / (pitch + mean_pitch));
    ball_in(mobility_.data(), ball).setConstant(mobility);
    ball_in(x.data(), ball) /= mobility;
  }
}

void Relaxer::set_radius(double radius) {
  base_radius_ = radius;
  lbfgs_.x().end()[-static_cast<int>(cluster_size)] = 0;
  radius_scale_ = 0;
  mu_ = 0;
  weight_ = 0;
}

Rest Relaxer::compress(double pressure, const Termination& until) {
  set_radius(radius());
  // Every contact resists the radius, so this makes it about as stiff as a coordinate.
  radius_scale_ = 1 / std::sqrt(8.0 * count());
  mu_ = pressure * count() * half_pitch_;
  minimize(until, mu_ * (base_radius_ - until.least_score), -HUGE_VAL);
  const double score = base_radius_ - lbfgs_.value() / mu_;
  return {score,
          last_.slope > 0 ? std::min(score, radius() - 2 * last_.energy / last_.slope) : score};
}

bool Relaxer::separate(const Termination& until) {
  set_radius(radius());
  const double free = std::pow(problem_.slack(base_radius_), 2);
  minimize(until, free, free);
  return lbfgs_.value() <= free;
}

double Relaxer::ease(const Termination& until, double depth) {
  set_radius(radius());
  minimize(until, HUGE_VAL, depth * depth);
  return lbfgs_.value();
}

void Relaxer::settle(double weight, const Termination& until) {
  set_radius(radius());
  const BallSet balls = energy_.balls(nullptr);
  double total = 0;
  double squares = 0;
  for (std::size_t ball = 0; ball < count(); ++ball) {
    total += relative_weight(balls, ball);
    squares += std::pow(relative_weight(balls, ball), 2);
  }
  weight_ = weight * count() / total;
  squared_weights_ = weight_ * weight_ * squares;
  minimize(until, HUGE_VAL, -HUGE_VAL);
}

void Relaxer::minimize(const Termination& until, double highest_value, double least_energy) {
  lbfgs_.restart();
  double earlier_value = lbfgs_.value();
  int checkpoint = first_window;
  for (int iteration = 1; iteration <= until.iterations && !problem_.stop; ++iteration) {
    if (last_.energy <= least_energy) return;
    const double forces = weight_ > 0 ? squared_weights_ : last_.energy;
    if (lbfgs_.gradient_squared() < until.tolerance * until.tolerance * forces) return;
    if (!lbfgs_.iterate(longest_step * energy_.mean_pitch(radius()))) return;
    work_ += iteration_work(count());
    if (iteration == checkpoint) {
      checkpoint += std::max(first_window, static_cast<int>(checkpoint * window_share));
      const double gain = std::exchange(earlier_value, lbfgs_.value()) - lbfgs_.value();
      if (lbfgs_.value() - optimism * gain > highest_value) return;
    }
  }
}

double Relaxer::evaluate(const Aligned& x, Aligned& gradient) {
  // Mixed balls have no meaning below a radius of 0, where the largest would be the smallest.
  const bool mixed = energy_.balls(nullptr).shortfalls != nullptr;
  if (!(problem_.pitch(radius_at(x)) > 0) || (mixed && !(radius_at(x) > 0))) {
    std::ranges::fill(gradient, 0);
    return HUGE_VAL;
  }
  const double* centers = centers_at(x);
  last_ = energy_.evaluate(centers, radius_at(x), gradient.data());
  const double height_energy = weight_ > 0 ? add_gravity(centers, gradient.data()) : 0;
  for (std::size_t k = 0; k < mobility_.size(); ++k) gradient[k] *= mobility_[k];
  std::fill(gradient.end() - cluster_size, gradient.end(), 0);
  gradient[x.size() - cluster_size] = radius_scale_ * (last_.slope - mu_);
  return last_.energy - mu_ * growth_at(x) + height_energy;
}

double Relaxer::add_gravity(const double* centers, double* gradient) const {
  const BallSet balls = energy_.balls(centers);
  const double middle = problem_.bounds.center().z();
  return Blocks(count(), 8192).reduce([&](const Stretch& block) {
    double energy = 0;
    for (std::size_t ball = block.first; ball < block.end(); ++ball) {
      const double weight = weight_ * relative_weight(balls, ball);
      energy += weight * (ball_in(centers, ball).z() - middle);
      ball_in(gradient, ball).z() += weight;
    }
    return energy;
  });
}

const double* Relaxer::centers_at(const Aligned& x) const {
  if (mobility_.empty()) return x.data();
  scaled_.resize(mobility_.size());
  for (std::size_t k = 0; k < scaled_.size(); ++k) scaled_[k] = x[k] * mobility_[k];
  return scaled_.data();
}

Packing Relaxer::packing() const {
  const BallSet balls = energy_.balls(centers_at(lbfgs_.x()));
  Packing soft{radius(), Centers(count())};
  if (balls.shortfalls != nullptr) soft.radii.resize(count());
  for (std::size_t ball = 0; ball < count(); ++ball) {
    soft.centers[ball] = ball_in(balls.centers, ball);
    if (soft.mixed()) soft.radii[ball] = soft.radius * (1 - balls.shortfalls[ball]);
  }
  return soft;
}

Centers Relaxer::centers_as_loaded() const {
  const double* clusters = centers_at(lbfgs_.x());
  Centers centers(count());
  for (std::size_t ball = 0; ball < count(); ++ball)
    centers[order_[ball]] = ball_in(clusters, ball);
  return centers;
}

std::vector<Squeeze> Relaxer::squeezes_as_loaded(double radius) {
  const std::vector<Squeeze> sorted = energy_.squeezes(centers_at(lbfgs_.x()), radius);
  std::vector<Squeeze> squeezes(count());
  for (std::size_t ball = 0; ball < count(); ++ball) squeezes[order_[ball]] = sorted[ball];
  return squeezes;
}

}  // namespace orbpack
