#include "nest/search/sliding_separator.h"

#include <cassert>

namespace orbpack::nesting {
namespace {

/// A descent ends after so many steps that fail.
constexpr int most_misses = 3;
/// Keeps a step short in a direction that no overlap resists.
constexpr float damping = 0.02F;

/// Below this depth, in cells, the cost rounds off to a square.
constexpr double soft_cells = 0.2;

/// Interpolation rounds the edges of a table off by about this share of its cell.
constexpr double blur_share = 0.05;

// Nanoseconds.
constexpr Work per_position = 60;
constexpr Work per_rough_reading = 12;
constexpr Work per_reading = 30;
constexpr Work per_slide = 70;

/// Each of three numbers from 0 to 1, from one draw.
Float4 any_shares(Random& random) {
  constexpr int mask = (1 << 21) - 1;
  const std::uint64_t bits = random.bits();
  return Eigen::Array4i(bits & mask, bits >> 21 & mask, bits >> 42 & mask, 0).cast<float>() *
         (1.0F / mask);
}

}  // namespace

/// The cost at a position, and a quadratic that stands for it there: the move d that solves
/// stiffness·d = push takes it to the bottom.
struct SlidingSeparator::Quadratic {
  float cost = 0;
  float deepest = 0;
  float scale = 0;
  Eigen::Matrix4f stiffness = Eigen::Matrix4f::Zero();
  Eigen::Vector4f push = Eigen::Vector4f::Zero();

  /// The sides of the room hold what is pushed against them.
  Float4 move(const Float4& at, const Range& range) const {
    Eigen::Matrix3f held = stiffness.topLeftCorner<3, 3>() * (1 / scale);
    for (int k = 0; k < 3; ++k) {
      const bool blocked = push[k] < 0 ? at[k] <= range.low[k] : at[k] >= range.high[k];
      held(k, k) += blocked ? 1e4F : damping;
    }
    const Eigen::Vector3f way = held.inverse() * push.head<3>() * (1 / scale);
    return {way.x(), way.y(), way.z(), 0};
  }
};

SlidingSeparator::SlidingSeparator(const Order& order, const NoFitTables& tables, Work& work)
    : Separator(order, work),
      tables_(tables),
      soft_(soft_cells * least_cell_),
      toll_(tuning_.toll * least_size_) {
  blur_ = blur_share * tables.coarseness() * least_cell_;
}

void SlidingSeparator::rebuild() {
  Bounds room = reach();
  Eigen::Index axis = 0;
  order_.room.along.maxCoeff(&axis);
  room.max()[axis] = std::min(room.max()[axis], top_);
  ranges_.clear();
  for (const NoFitTables::Orientation& orientation : tables_.orientations()) {
    const Bounds& own = orientation.box;
    const Vec3 low = room.min() - own.min();
    const Vec3 high = room.max() - own.max();
    const double excess = (low - high).maxCoeff();
    const Bounds box = padded(own, order_.gap / 2 + least_cell_);
    ranges_.push_back({to_float4(low), to_float4(high.cwiseMax(low)), to_float4(box.min()),
                       to_float4(box.max()),
                       excess > order_.slack ? static_cast<float>(excess + least_size_) : 0});
  }
  index_.reset(room, items_.size());
  positions_.resize(items_.size());
  size_factors_.assign(items_.size() + 1, 1);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    put(k, confined({to_float4(items_[k].at), tables_.nearest_orientation(items_[k])}));
    size_factors_[k] =
        std::pow(order_.parts[items_[k].kind].size / least_size_, tuning_.size_power);
    size_factors_.back() = std::max(size_factors_.back(), size_factors_[k]);
  }
  factors_ = size_factors_;
  work_ += 600 * items_.size();
}

SlidingSeparator::Position SlidingSeparator::confined(const Position& position) const {
  const Range& range = ranges_[position.orientation];
  return {position.at.max(range.low).min(range.high), position.orientation};
}

void SlidingSeparator::put(std::uint32_t number, const Position& position) {
  const Range& range = ranges_[position.orientation];
  positions_[number] = position;
  index_.set(number, position.at + range.box_low, position.at + range.box_high);
  items_[number].rotation = tables_.orientations()[position.orientation].rotation;
  items_[number].at = position.at.head<3>().cast<double>();
}

/// Calls `visit(other, depth, slope)` for the walls and for the items before `end`, but for that
/// number. It returns false to stop.
template <class Visit>
[[gnu::always_inline]] inline void SlidingSeparator::for_each_overlap(const Position& position,
                                                                      std::uint32_t number,
                                                                      std::uint32_t end,
                                                                      const Visit& visit) {
  const NoFitTables::Orientation& orientation = tables_.orientations()[position.orientation];
  const Range& range = ranges_[position.orientation];
  const auto skin = static_cast<float>(skin_);
  work_ += per_position + positions_.size() / 32.0;
  Float4 slope = Float4::Zero();
  float depth = range.excess;
  if (depth == 0 && orientation.in_stock.table != nullptr)
    depth = orientation.in_stock.depth(position.at, slope) + skin;
  if (depth > 0 && !visit(walls(), depth, slope)) return;
  int readings = 0;
  index_.for_each_near(
      position.at + range.box_low, position.at + range.box_high, [&](std::uint32_t k) {
        if (k >= end || k == number) return k < end;
        ++readings;
        const Position& other = positions_[k];
        depth = orientation.against[other.orientation].depth(position.at - other.at, slope) + skin;
        return depth <= 0 || visit(k, depth, slope);
      });
  work_ += per_reading * readings;
}

float SlidingSeparator::cost_of(float depth) const {
  const float share = depth * (1 / (depth + soft_));
  return share * (depth + toll_ * share);
}

/// The cost's slope over the depth.
float SlidingSeparator::spring_of(float depth) const {
  const float inverse = 1 / (depth + soft_);
  return inverse * (1 + soft_ * inverse * (1 + 2 * toll_ * inverse));
}

void SlidingSeparator::measure() {
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    collisions_[k].clear();
    for_each_overlap(positions_[k], k, k, [&](std::uint32_t other, float depth, const Float4&) {
      const double energy = cost_of(depth) * size_factors_[k] * size_factors_[other];
      collisions_[k].push_back({other, {energy, depth, 1, {}}, weights_.of(k, other)});
      return true;
    });
  }
  work_ += 60 * items_.size();
  sum_up();
}

/// About the weighted overlap of the moving item, were it at the position. It stops counting at
/// `enough`.
float SlidingSeparator::rough_cost_at(const Position& position, float enough) {
  const NoFitTables::Orientation& orientation = tables_.orientations()[position.orientation];
  const Range& range = ranges_[position.orientation];
  const auto tolled = [&](float depth) {
    const float positive = (depth + std::abs(depth)) / 2;
    return positive + std::min(positive, toll_);
  };
  float cost = range.excess;
  if (orientation.in_stock.table != nullptr)
    cost += tolled(orientation.in_stock.rough_depth(position.at));
  cost *= factors_[walls()];
  int readings = 0;
  if (cost < enough) {
    index_.for_each_near(
        position.at + range.box_low, position.at + range.box_high, [&](std::uint32_t k) {
          const Position& other = positions_[k];
          cost +=
              factors_[k] *
              tolled(orientation.against[other.orientation].rough_depth(position.at - other.at));
          ++readings;
          return cost < enough;
        });
  }
  work_ += per_position + positions_.size() / 16.0 + per_rough_reading * readings;
  return cost;
}

SlidingSeparator::Quadratic SlidingSeparator::quadratic_at(const Position& position,
                                                           std::uint32_t number) {
  Quadratic here;
  work_ += per_slide;
  for_each_overlap(
      position, number, walls(), [&](std::uint32_t other, float depth, const Float4& slope) {
        const float spring = factors_[other] * spring_of(depth);
        here.cost += factors_[other] * cost_of(depth);
        here.deepest = std::max(here.deepest, depth);
        here.scale += spring;
        here.stiffness.noalias() += spring * slope.matrix() * slope.matrix().transpose();
        here.push -= spring * depth * slope.matrix();
        return true;
      });
  return here;
}

/// Descends by reweighted least squares. A step that fails has met other parts, and is taken again
/// with their springs added.
SlidingSeparator::Choice SlidingSeparator::settled(Position position, std::uint32_t number,
                                                   int steps) {
  const auto clear = static_cast<float>(0.5 * tolerance_ * least_cell_);
  Quadratic here = quadratic_at(position, number);
  for (int step = 0, misses = 0; step < steps && here.deepest > clear; ++step) {
    const Position trial =
        confined({position.at + here.move(position.at, ranges_[position.orientation]),
                  position.orientation});
    const Quadratic next = quadratic_at(trial, number);
    if (next.cost < here.cost) {
      const bool stalled = next.cost > static_cast<float>(tuning_.sliding_stall) * here.cost;
      position = trial;
      here = next;
      if (stalled) break;
      continue;
    }
    if (++misses == most_misses) break;
    here.stiffness += next.stiffness;
    here.push += next.push + next.stiffness * (trial.at - position.at).matrix();
    here.scale += next.scale;
  }
  return {position, here.deepest > clear ? here.cost : 0};
}

SlidingSeparator::Position SlidingSeparator::anywhere(const Position& now, Random& random) const {
  const std::vector<std::uint32_t>& orientations =
      tables_.orientations_of(tables_.orientations()[now.orientation].kind);
  const std::uint32_t orientation = orientations[(random.bits() >> 32) * orientations.size() >> 32];
  const Range& range = ranges_[orientation];
  const Float4 size = range.box_high - range.box_low;
  const Float4 shares = any_shares(random);
  if (random.chance(tuning_.nearby_share))
    return confined({now.at + size * (shares - 0.5F), orientation});
  const Float4 beyond = static_cast<float>(tuning_.sliding_overshoot) * size;
  return confined(
      {range.low - beyond + shares * (range.high - range.low + 2 * beyond), orientation});
}

void SlidingSeparator::relocate(std::uint32_t number, Random& random) {
  weights_.for_each(number, [&](std::uint32_t other, double weight) { factors_[other] *= weight; });
  Choice best = settled(positions_[number], number, tuning_.sliding_steps);
  if (best.cost > 0) {
    factors_[number] = 0;  // It is not in its own way.
    const std::array samples = best_samples(
        Choice{best.place, HUGE_VALF}, [&] { return anywhere(positions_[number], random); },
        [&](const Position& position, float enough) { return rough_cost_at(position, enough); });
    for (std::size_t k = 0; k < samples.size() && best.cost > 0; ++k) {
      const Choice choice = settled(samples[k].place, number, tuning_.sliding_steps);
      if (choice.cost < best.cost) best = choice;
    }
  }
  put(number, best.place);
  factors_[number] = size_factors_[number];
  weights_.for_each(number,
                    [&](std::uint32_t other, double) { factors_[other] = size_factors_[other]; });
  assert(factors_ == size_factors_);
}

void SlidingSeparator::settle(int steps) {
  for (std::uint32_t k = 0; k < items_.size(); ++k) put(k, settled(positions_[k], k, steps).place);
  measure();
}

}  // namespace orbpack::nesting
