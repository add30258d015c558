#include "fill/soft_bed.h"

#include <algorithm>

namespace orbpack {

void SoftBed::load(Balls& balls, double swelling) {
  filling_.end_if_stopped();
  balls_ = &balls;
  double mean = 0;
  for (const Ball& ball : balls) mean += ball.radius / balls.size();
  mean_pitch_ = filling_.problem.pitch(mean);
  growth_ = inflation_ * mean_pitch_ / (2 * mean);
  smallest_ = std::ranges::min(balls, {}, &Ball::radius).radius;
  const Packing packing = packing_of(balls);
  radius_ = packing.radius;
  relaxer_.load(packing);
  relaxer_.set_radius((1 + growth_) * radius_);
  relaxer_.swell(1 + swelling);
}

double SoftBed::ease(const Termination& until) {
  const double energy = relaxer_.ease(until, growth_ * smallest_);
  read_back();
  return energy;
}

std::vector<std::size_t> SoftBed::separate(Balls& balls, int first_batch) {
  constexpr int longest_batch = 2000;
  load(balls);
  double energy = HUGE_VAL;
  for (int batch = first_batch;; batch = std::min(batch + batch / 2, longest_batch)) {
    const double before = std::exchange(energy, ease({1e-3, batch}));
    std::vector<std::size_t> numbers = misfits();
    if (numbers.empty() || !(energy < filling_.tuning.stalling * before)) return numbers;
    // Balls travel most at first, and leave their clusters.
    if (batch == first_batch) load(balls);
  }
}

void SoftBed::settle(double weight, const Termination& until) {
  relaxer_.settle(weight * mean_pitch_, until);
  read_back();
}

std::vector<Squeeze> SoftBed::squeezes() {
  return relaxer_.squeezes_as_loaded((1 + growth_) * radius_);
}

std::vector<std::size_t> SoftBed::failing(double wall_share) {
  const std::vector<Squeeze> found = relaxer_.squeezes_as_loaded(radius_);
  std::vector<std::size_t> numbers;
  for (std::size_t k = 0; k < found.size(); ++k) {
    const double radius = (*balls_)[k].radius;
    const double slack = filling_.problem.slack(radius);
    if (!(found[k].deepest <= slack && found[k].in_wall <= slack + wall_share * radius)) {
      numbers.push_back(k);
    }
  }
  return numbers;
}

std::vector<std::size_t> SoftBed::misfits() {
  if (failing(0).empty()) return {};
  if (auto numbers = failing(growth_); !numbers.empty()) return numbers;
  // Where a ball fits exactly, the wall allows it no inflation: it has to find the very middle.
  relaxer_.set_radius(radius_);
  relaxer_.separate({1e-6, 500});
  relaxer_.set_radius((1 + growth_) * radius_);
  read_back();
  return failing(0);
}

void SoftBed::read_back() {
  filling_.budget.charge(relaxer_.take_work());
  filling_.end_if_stopped();
  const Centers centers = relaxer_.centers_as_loaded();
  for (std::size_t k = 0; k < centers.size(); ++k) {
    (*balls_)[k].center = filling_.space.wrapped(centers[k]);
  }
}

}  // namespace orbpack
