#include "nest/search/sliding_separator.h"

namespace orbpack::nesting {
namespace {

constexpr int spots_tried = 50;
constexpr std::size_t spots_settled = 3;
/// Of the spots tried, these are within half of the part's size from where it is.
constexpr double near_spot_share = 0.3;
/// The others are drawn from this share of the part beyond the room, and pushed against its side.
constexpr float side_hugging = 0.2F;

// A descent ends after so many steps, or so many that fail, or one that leaves so much of the load.
constexpr int sliding_steps = 12;
constexpr int most_misses = 3;
constexpr float stalled_load = 0.98F;
/// Keeps a step short in a direction that no overlap resists.
constexpr float damping = 0.02F;

/// An overlap costs its depth and a toll, so that a part prefers one deep overlap to many shallow
/// ones. The toll is this share of the smallest part's size.
constexpr double toll_share = 0.03;
/// Below this depth, in cells, the cost rounds off to a square.
constexpr double soft_cells = 0.2;
/// The cost grows with this power of each part's size: a small part finds room more easily.
constexpr double bulk_power = 0.75;

/// Interpolation rounds the edges of a table off by about this share of its cell.
constexpr double blur_share = 0.05;

// Nanoseconds.
constexpr Work per_spot = 60;
constexpr Work per_glance = 12;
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

/// The load at a spot, and a quadratic that stands for it there: the move d that solves
/// stiffness·d = push takes it to the bottom.
struct SlidingSeparator::Model {
  float load = 0;
  float deepest = 0;
  float scale = 0;
  Eigen::Matrix4f stiffness = Eigen::Matrix4f::Zero();
  Eigen::Vector4f push = Eigen::Vector4f::Zero();

  /// The sides of the room hold what is pushed against them.
  Float4 move(const Float4& at, const Play& play) const {
    Eigen::Matrix3f held = stiffness.topLeftCorner<3, 3>() * (1 / scale);
    for (int k = 0; k < 3; ++k) {
      const bool blocked = push[k] < 0 ? at[k] <= play.low[k] : at[k] >= play.high[k];
      held(k, k) += blocked ? 1e4F : damping;
    }
    const Eigen::Vector3f way = held.inverse() * push.head<3>() * (1 / scale);
    return {way.x(), way.y(), way.z(), 0};
  }
};

SlidingSeparator::SlidingSeparator(const Order& order, const Atlas& atlas, Work& work)
    : Separator(order, work),
      atlas_(atlas),
      soft_(soft_cells * least_cell_),
      toll_(toll_share * least_size_) {
  blur_ = blur_share * atlas.coarseness() * least_cell_;
}

void SlidingSeparator::take_up() {
  Bounds room = reach();
  Eigen::Index axis = 0;
  order_.room.along.maxCoeff(&axis);
  room.max()[axis] = std::min(room.max()[axis], top_);
  plays_.clear();
  for (const Atlas::Stance& stance : atlas_.stances()) {
    const Bounds own = padded(stance.box, 0, order_.flat);
    const Vec3 low = room.min() - own.min();
    const Vec3 high = room.max() - own.max();
    const double jam = (low - high).maxCoeff();
    const Bounds box = padded(own, order_.gap / 2 + least_cell_, order_.flat);
    plays_.push_back({to_float4(low), to_float4(high.cwiseMax(low)), to_float4(box.min()),
                      to_float4(box.max()),
                      jam > order_.slack ? static_cast<float>(jam + least_size_) : 0});
  }
  index_.reset(room, items_.size());
  spots_.resize(items_.size());
  bulk_.assign(items_.size() + 1, 1);
  for (std::uint32_t k = 0; k < items_.size(); ++k) {
    put(k, confined({to_float4(items_[k].at), atlas_.nearest_stance(items_[k])}));
    bulk_[k] = std::pow(order_.kinds[items_[k].kind].size / least_size_, bulk_power);
    bulk_.back() = std::max(bulk_.back(), bulk_[k]);
  }
  heft_ = bulk_;
  work_ += 600 * items_.size();
}

SlidingSeparator::Spot SlidingSeparator::confined(const Spot& spot) const {
  const Play& play = plays_[spot.stance];
  return {spot.at.max(play.low).min(play.high), spot.stance};
}

void SlidingSeparator::put(std::uint32_t number, const Spot& spot) {
  const Play& play = plays_[spot.stance];
  spots_[number] = spot;
  index_.set(number, spot.at + play.box_low, spot.at + play.box_high);
  items_[number].turn = atlas_.stances()[spot.stance].turn;
  items_[number].at = spot.at.head<3>().cast<double>();
}

/// Calls `visit(other, depth, slope)` for the walls and for the items before `end`, but for that
/// number. It returns false to stop.
template <class Visit>
[[gnu::always_inline]] inline void SlidingSeparator::for_each_overlap(const Spot& spot,
                                                                      std::uint32_t number,
                                                                      std::uint32_t end,
                                                                      const Visit& visit) {
  const Atlas::Stance& stance = atlas_.stances()[spot.stance];
  const Play& play = plays_[spot.stance];
  const auto skin = static_cast<float>(skin_);
  work_ += per_spot + spots_.size() / 32.0;
  Float4 slope = Float4::Zero();
  float depth = play.jam;
  if (depth == 0 && stance.in_stock.table != nullptr)
    depth = stance.in_stock.depth(spot.at, slope) + skin;
  if (depth > 0 && !visit(walls(), depth, slope)) return;
  int readings = 0;
  index_.for_each_near(spot.at + play.box_low, spot.at + play.box_high, [&](std::uint32_t k) {
    if (k >= end || k == number) return k < end;
    ++readings;
    const Spot& other = spots_[k];
    depth = stance.against[other.stance].depth(spot.at - other.at, slope) + skin;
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
    touches_[k].clear();
    for_each_overlap(spots_[k], k, k, [&](std::uint32_t other, float depth, const Float4&) {
      const double energy = cost_of(depth) * bulk_[k] * bulk_[other];
      touches_[k].push_back({other, {energy, depth, 1, {}}, weights_.of(k, other)});
      return true;
    });
  }
  work_ += 60 * items_.size();
  sum_up();
}

/// About the weighted overlap of the moving item, were it at the spot. It stops counting at
/// `enough`.
float SlidingSeparator::load_at(const Spot& spot, float enough) {
  const Atlas::Stance& stance = atlas_.stances()[spot.stance];
  const Play& play = plays_[spot.stance];
  const auto cost = [&](float depth) {
    const float positive = (depth + std::abs(depth)) / 2;
    return positive + std::min(positive, toll_);
  };
  float load = play.jam;
  if (stance.in_stock.table != nullptr) load += cost(stance.in_stock.rough_depth(spot.at));
  load *= heft_[walls()];
  int readings = 0;
  if (load < enough) {
    index_.for_each_near(spot.at + play.box_low, spot.at + play.box_high, [&](std::uint32_t k) {
      const Spot& other = spots_[k];
      load += heft_[k] * cost(stance.against[other.stance].rough_depth(spot.at - other.at));
      ++readings;
      return load < enough;
    });
  }
  work_ += per_spot + spots_.size() / 16.0 + per_glance * readings;
  return load;
}

SlidingSeparator::Model SlidingSeparator::model_at(const Spot& spot, std::uint32_t number) {
  Model model;
  work_ += per_slide;
  for_each_overlap(
      spot, number, walls(), [&](std::uint32_t other, float depth, const Float4& slope) {
        const float spring = heft_[other] * spring_of(depth);
        model.load += heft_[other] * cost_of(depth);
        model.deepest = std::max(model.deepest, depth);
        model.scale += spring;
        model.stiffness.noalias() += spring * slope.matrix() * slope.matrix().transpose();
        model.push -= spring * depth * slope.matrix();
        return true;
      });
  return model;
}

/// Descends by reweighted least squares. A step that fails has met other parts, and is taken again
/// with their springs added.
SlidingSeparator::Choice SlidingSeparator::settled(Spot spot, std::uint32_t number, int steps) {
  const auto clear = static_cast<float>(0.5 * tolerance_ * least_cell_);
  Model model = model_at(spot, number);
  for (int step = 0, misses = 0; step < steps && model.deepest > clear; ++step) {
    const Spot trial = confined({spot.at + model.move(spot.at, plays_[spot.stance]), spot.stance});
    const Model next = model_at(trial, number);
    if (next.load < model.load) {
      const bool stalled = next.load > stalled_load * model.load;
      spot = trial;
      model = next;
      if (stalled) break;
      continue;
    }
    if (++misses == most_misses) break;
    model.stiffness += next.stiffness;
    model.push += next.push + next.stiffness * (trial.at - spot.at).matrix();
    model.scale += next.scale;
  }
  return {spot, model.deepest > clear ? model.load : 0};
}

SlidingSeparator::Spot SlidingSeparator::anywhere(const Spot& now, Random& random) const {
  const std::vector<std::uint32_t>& stances = atlas_.stances_of(atlas_.stances()[now.stance].kind);
  const std::uint32_t stance = stances[(random.bits() >> 32) * stances.size() >> 32];
  const Play& play = plays_[stance];
  const Float4 size = play.box_high - play.box_low;
  const Float4 shares = any_shares(random);
  if (random.chance(near_spot_share)) return confined({now.at + size * (shares - 0.5F), stance});
  const Float4 beyond = side_hugging * size;
  return confined({play.low - beyond + shares * (play.high - play.low + 2 * beyond), stance});
}

void SlidingSeparator::relocate(std::uint32_t number, Random& random) {
  weights_.for_each(number, [&](std::uint32_t other, double weight) { heft_[other] *= weight; });
  Choice best = settled(spots_[number], number, sliding_steps);
  if (best.load > 0) {
    std::array<Choice, spots_settled> tried;
    tried.fill({best.spot, HUGE_VALF});
    heft_[number] = 0;  // It is not in its own way.
    for (int k = 0; k < spots_tried; ++k) {
      const Spot spot = anywhere(spots_[number], random);
      const float load = load_at(spot, tried.back().load);
      std::size_t rank = spots_settled - 1;
      if (load >= tried[rank].load) continue;
      for (; rank > 0 && load < tried[rank - 1].load; --rank) tried[rank] = tried[rank - 1];
      tried[rank] = {spot, load};
    }
    for (std::size_t k = 0; k < spots_settled && best.load > 0; ++k) {
      const Choice choice = settled(tried[k].spot, number, sliding_steps);
      if (choice.load < best.load) best = choice;
    }
  }
  put(number, best.spot);
  heft_[number] = bulk_[number];
  weights_.for_each(number, [&](std::uint32_t other, double) { heft_[other] = bulk_[other]; });
}

void SlidingSeparator::settle(int steps) {
  for (std::uint32_t k = 0; k < items_.size(); ++k) put(k, settled(spots_[k], k, steps).spot);
  measure();
}

}  // namespace orbpack::nesting
