#include "nest/search/separator.h"

namespace orbpack::nesting {
namespace {

// A troubled pair's weight grows by a factor between these, the worst pair's by the most.
constexpr double least_growth = 1.2;
constexpr double most_growth = 2;
constexpr double weight_decay = 0.95;
constexpr double skin_share = 0.3;

}  // namespace

Separator::Separator(const Order& order, Work& work) : order_(order), work_(work) {
  for (const Kind& kind : order.kinds) {
    least_cell_ = std::min(least_cell_, kind.figure.field.cell());
    least_size_ = std::min(least_size_, kind.size);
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
  touches_.assign(items_.size(), {});
  take_up();
}

void Separator::insert(std::uint32_t kind, Random& random) {
  const Vec3 at = random.in(reach());
  items_.push_back({kind, random.pick(order_.kinds[kind].turning.stances()), at});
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
  troubled_ = 0;
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Touch& touch : touches_[k]) {
      energy_ += touch.strain.energy;
      troubled_ += troubles(k, touch);
    }
  }
}

bool Separator::troubles(std::uint32_t number, const Touch& touch) const {
  const auto cell = [&](std::uint32_t k) {
    return order_.kinds[items_[k].kind].figure.field.cell();
  };
  return touch.strain.deepest >
         tolerance_ * std::min(cell(number), cell(touch.other == walls() ? number : touch.other));
}

void Separator::reweigh() {
  double worst = 0;
  for (const auto& row : touches_) {
    for (const Touch& touch : row) worst = std::max(worst, touch.strain.energy);
  }
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Touch& touch : touches_[k]) {
      if (!troubles(k, touch)) continue;
      const double growth =
          std::lerp(least_growth, most_growth, std::sqrt(touch.strain.energy / worst));
      weights_.multiply(k, touch.other, growth / weight_decay);
    }
  }
  weights_.decay(weight_decay);
}

std::vector<std::uint32_t> Separator::most_troubled(Random& random) const {
  std::vector<double> loads(items_.size() + 1);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    for (const Touch& touch : touches_[k]) {
      if (!troubles(k, touch)) continue;
      for (const std::uint32_t each : {k, touch.other})
        loads[each] += touch.weight * touch.strain.energy;
    }
  }
  std::vector<std::uint32_t> numbers;
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    loads[k] *= random.log_uniform(1, 4);
    if (loads[k] > 0) numbers.push_back(k);
  }
  std::ranges::stable_sort(numbers, std::greater(), [&](std::uint32_t k) { return loads[k]; });
  numbers.resize(std::min(numbers.size(), most_movers()));
  return numbers;
}

void Separator::round(Random& random) {
  reweigh();
  for (const std::uint32_t number : most_troubled(random)) relocate(number, random);
  review();
}

}  // namespace orbpack::nesting
