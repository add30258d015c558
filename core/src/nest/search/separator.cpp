#include "nest/search/separator.h"

namespace orbpack::nesting {
namespace {

/// The skin that parts keep, as a share of the tolerance.
constexpr double skin_share = 0.3;

}  // namespace

Separator::Separator(const Order& order, Work& work)
    : order_(order), tuning_(order.tuning), work_(work) {
  for (const Part& part : order.parts) {
    least_cell_ = std::min(least_cell_, part.model.field.cell());
    least_size_ = std::min(least_size_, part.size);
  }
}

void Separator::load(Layout layout, double top, double tolerance) {
  top_ = top;
  tolerance_ = tolerance;
  // Parts may still touch, as in an exact fit, but a row of them cannot gain much from the
  // tolerance.
  skin_ = skin_share * tolerance * least_cell_;
  items_ = std::move(layout);
  start_over();
}

void Separator::start_over() {
  weights_.reset(items_.size() + 1);
  collisions_.assign(items_.size(), {});
  rebuild();
}

void Separator::insert(std::uint32_t kind, Random& random) {
  const Vec3 at = random.in(reach());
  items_.push_back({kind, random.pick(order_.parts[kind].rotations.orientations()), at});
  start_over();
  for (int again = 0; again < 2; ++again) relocate(items_.size() - 1, random);
}

void Separator::tighten() {
  constexpr double fine_tolerance = 0.04;
  constexpr double skin_cells = 0.12;
  if (tolerance_ > fine_tolerance) {
    const double cut = 0.6 * tolerance_;
    tolerance_ -= cut;
    skin_ -= skin_share * cut * least_cell_;
  } else {
    skin_ += skin_cells * least_cell_;
  }
  skin_ += blur_;
  measure();
}

Bounds Separator::reach() const {
  Bounds box = order_.room.box;
  if (order_.room.open_axis) box.max()[*order_.room.open_axis] = top_;
  return box;
}

void Separator::sum_up() {
  energy_ = 0;
  too_deep_ = 0;
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Collision& collision : collisions_[k]) {
      energy_ += collision.penetration.energy;
      too_deep_ += is_too_deep(k, collision);
    }
  }
}

bool Separator::is_too_deep(std::uint32_t number, const Collision& collision) const {
  const auto cell = [&](std::uint32_t k) {
    return order_.parts[items_[k].kind].model.field.cell();
  };
  return collision.penetration.deepest >
         tolerance_ *
             std::min(cell(number), cell(collision.other == walls() ? number : collision.other));
}

void Separator::raise_weights() {
  double worst = 0;
  for (const auto& row : collisions_) {
    for (const Collision& collision : row) worst = std::max(worst, collision.penetration.energy);
  }
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Collision& collision : collisions_[k]) {
      if (!is_too_deep(k, collision)) continue;
      const double growth = std::lerp(tuning_.least_growth, tuning_.most_growth,
                                      std::sqrt(collision.penetration.energy / worst));
      weights_.multiply(k, collision.other, growth / tuning_.weight_decay);
    }
  }
  weights_.decay(tuning_.weight_decay);
}

std::vector<std::uint32_t> Separator::worst_items(Random& random) const {
  std::vector<double> costs(items_.size() + 1);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Collision& collision : collisions_[k]) {
      if (!is_too_deep(k, collision)) continue;
      for (const std::uint32_t each : {k, collision.other})
        costs[each] += collision.weight * collision.penetration.energy;
    }
  }
  std::vector<std::uint32_t> numbers;
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    costs[k] *= random.log_uniform(1, 4);
    if (costs[k] > 0) numbers.push_back(k);
  }
  std::ranges::stable_sort(numbers, std::greater(), [&](std::uint32_t k) { return costs[k]; });
  numbers.resize(std::min(numbers.size(), most_movers()));
  return numbers;
}

bool Separator::agrees_with(Separator& fresh) const {
  fresh.load(items_, top_, tolerance_);
  fresh.skin_ = skin_;
  fresh.measure();
  return fresh.energy_ == energy_ && fresh.too_deep_ == too_deep_;
}

void Separator::round(Random& random) {
  raise_weights();
  for (const std::uint32_t number : worst_items(random)) relocate(number, random);
  review();
}

}  // namespace orbpack::nesting
