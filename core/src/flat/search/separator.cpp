#include "flat/search/separator.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace orbpack::flat {
namespace {

/// Samples are drawn from this share of the part beyond the window, and pushed against its side.
constexpr double side_hugging = 0.2;
/// Two samples of one shape lead to the same place within this share of its size.
constexpr double same_place = 0.15;
constexpr int random_shapes = 3;
/// A square part tilts only if that leaves less than this share of its cost.
constexpr double worth_tilting = 0.7;

// Nanoseconds.
constexpr Work per_sample = 65;
constexpr Work per_move = 500;
constexpr Work per_raster_cell = 0.1;

/// Takes out the items that are too long for the last sheet, and returns them as newcomers.
std::vector<std::uint32_t> evict(const Order& order, Attempt& attempt) {
  const Bin& bin = order.last_bin(attempt.layout);
  const std::size_t last = attempt.layout.bins.size() - 1;
  std::erase_if(attempt.layout.items, [&](const Item& item) {
    const double length = item.orientation.box.sizes()[bin.axis];
    if (item.sheet < last ||
        (item.sheet == last && length <= attempt.top - bin.low() + order.slack)) {
      return false;
    }
    attempt.newcomers.push_back(item.kind);
    return true;
  });
  std::ranges::sort(attempt.newcomers);
  return attempt.newcomers;
}

/// Keeps the few cheapest, in order, and no two at the same place.
void keep_if_good(std::vector<Candidate>& best, Candidate sample, std::size_t most, double near) {
  const auto twin = std::ranges::find_if(best, [&](const Candidate& known) {
    return known.body.shape == sample.body.shape && known.body.sheet == sample.body.sheet &&
           (known.body.at - sample.body.at).squaredNorm() < near * near;
  });
  if (twin != best.end() && twin->cost <= sample.cost) return;
  if (twin != best.end()) best.erase(twin);
  const auto place = std::ranges::upper_bound(best, sample.cost, {}, &Candidate::cost);
  best.insert(place, std::move(sample));
  if (best.size() > most) best.pop_back();
}

}  // namespace

Separator::Separator(const Shapes& shapes, const Tuning& tuning, Attempt attempt, double skin,
                     bool tilts, Random& random, Work& work)
    : shapes_(shapes),
      tuning_(tuning),
      tilts_(tilts),
      work_(work),
      count_(attempt.layout.items.size() + attempt.newcomers.size()),
      newcomers_(evict(shapes.order(), attempt)),
      board_(shapes, {attempt.layout.bins, {}}, work),
      weighted_(count_ + 2),
      descent_(shapes, board_, tuning, attempt.top, skin, {weighted_.data(), count_ + 1}, work) {
  const Order& order = shapes.order();
  const auto importance = [&](std::uint32_t kind) {
    return static_cast<float>(std::pow(order.kinds[kind].size / order.size, tuning.size_power));
  };
  for (const Item& item : attempt.layout.items) importance_.push_back(importance(item.kind));
  for (const std::uint32_t kind : newcomers_) importance_.push_back(importance(kind));
  importance_.insert(importance_.end(), {std::ranges::max(importance_), 0});
  std::ranges::copy(importance_, weighted_.begin());
  weights_.reset(count_ + 1);

  for (std::uint32_t sheet = 0; sheet < board_.sheets(); ++sheet) {
    Raster& raster = rasters_.emplace_back(descent_.window(sheet), shapes.cell(), count_ + 1);
    work +=
        per_raster_cell * std::abs(descent_.window(sheet).volume()) / std::pow(shapes.cell(), 2);
    for (const Shape& obstacle : board_.bin(sheet).obstacles) {
      raster.paint(obstacle, Vec2::Zero(), order.margin, count_, work);
    }
  }
  for (const Item& item : attempt.layout.items) {
    Body body{shapes.of(item.kind, item.orientation), item.sheet, item.at};
    descent_.confine(body);
    put(board_.size(), std::move(body));
  }
  for (const std::uint32_t kind : newcomers_) move(board_.size(), kind, random);
  collisions_ = all_collisions();
}

double Separator::cost() const {
  double total = 0;
  for (const Collision& collision : collisions_) total += collision.cost;
  return total;
}

void Separator::put(std::uint32_t number, Body body) {
  const double gap = shapes_.order().gap;
  if (number < board_.size()) {
    rasters_[board_[number].sheet].erase(grown(board_[number].box(), gap), number);
  }
  rasters_[body.sheet].paint(*body.shape, body.at, gap, number, work_);
  board_.put(number, std::move(body));
}

std::vector<ShapePtr> Separator::shapes_to_try(std::uint32_t kind, Random& random) {
  const Kind& part = shapes_.order().kinds[kind];
  std::vector<ShapePtr> all(shapes_.usual(kind).begin(), shapes_.usual(kind).end());
  const bool has_more = part.orientations.size() > all.size();
  for (int k = 0; may_tilt(part) && k < random_shapes && (part.spins || has_more); ++k) {
    Orientation orientation = random.pick(part.orientations);
    if (part.spins) {
      orientation = part.tilted(Eigen::Rotation2Dd(random.uniform(0, 2 * std::numbers::pi)) *
                                orientation.turn);
    }
    all.push_back(shapes_.of(kind, orientation));
    work_ += per_move + per_sample * all.back()->pieces.size();
  }
  return all;
}

/// The places that look best on the raster, away from where the part is.
std::vector<Candidate> Separator::samples(std::uint32_t kind, const Body* now, Random& random) {
  std::vector<ShapePtr> shapes = shapes_to_try(kind, random);
  if (now != nullptr && std::ranges::count(shapes, now->shape) == 0) shapes.push_back(now->shape);
  const double near = same_place * shapes_.order().kinds[kind].size;
  const auto most = static_cast<std::size_t>(tuning_.descents);
  std::vector<Candidate> best;
  // A newcomer must find a sheet that it fits on, however few there are.
  const int most_draws = tuning_.samples * (now != nullptr ? 1 : 4 + board_.sheets());
  for (int k = 0; k < most_draws && (k < tuning_.samples || best.empty()); ++k) {
    work_ += per_sample;
    const bool nearby = now != nullptr && k < tuning_.near_share * tuning_.samples;
    const ShapePtr& shape = random.pick(shapes);
    const std::uint32_t sheet = nearby ? now->sheet : random.below(board_.sheets());
    const Bounds2 window = descent_.window(sheet);
    const Eigen::Array2d sizes = shape->box().sizes();
    const Eigen::Array2d play = window.sizes().array() - sizes;
    if (play.minCoeff() < -shapes_.order().slack) continue;
    const Eigen::Array2d shares{random.uniform(), random.uniform()};
    const Eigen::Array2d way =
        nearby ? Eigen::Array2d((now->at - window.min()).array() + (shares - 1) * sizes)
               : shares * (play + 2 * side_hugging * sizes) - side_hugging * sizes;
    const Vec2 corner = window.min().array() + way.min(play).max(0);
    const double load = rasters_[sheet].load(*shape, corner, weighted_);
    if (best.size() == most && load >= best.back().cost) continue;
    const Vec2 at = corner - shape->box().min();
    if (now != nullptr && shape == now->shape && sheet == now->sheet &&
        (at - now->at).norm() < near) {
      continue;
    }
    keep_if_good(best, {{shape, sheet, at}, load}, most, near);
  }
  return best;
}

void Separator::move(std::uint32_t number, std::uint32_t kind, Random& random) {
  work_ += per_move;
  weights_.for_each(number,
                    [&](std::uint32_t other, double weight) { weighted_[other] *= weight; });
  weighted_[number] = 0;  // It is not in its own way.

  const Body* now = number < board_.size() ? &board_[number] : nullptr;
  Candidate best = now != nullptr ? descent_.descend(*now, number, false) : Candidate{{}, HUGE_VAL};
  if (best.cost > 0) {
    for (const Candidate& sample : samples(kind, now, random)) {
      Candidate found = descent_.descend(sample.body, number, false, best.cost);
      if (found.cost < best.cost) best = std::move(found);
      if (best.cost == 0) break;
    }
  }
  const Kind& part = shapes_.order().kinds[kind];
  if (best.body.shape && best.cost > 0 && may_tilt(part) && part.spins) {
    const bool is_square = !part.sides.empty() && !part.is_askew(best.body.shape->orientation.turn);
    Candidate tilted = descent_.descend(best.body, number, true);
    if (tilted.cost < (is_square ? worth_tilting : 1) * best.cost) best = std::move(tilted);
  }
  if (best.body.shape) put(number, std::move(best.body));

  weighted_[number] = importance_[number];
  weights_.for_each(number,
                    [&](std::uint32_t other, double) { weighted_[other] = importance_[other]; });
}

/// Each once. The numbers are sorted.
std::vector<Separator::Collision> Separator::collisions_of(
    std::span<const std::uint32_t> numbers) const {
  std::vector<Collision> found;
  for (const std::uint32_t number : numbers) {
    descent_.for_each_collision(number, [&](std::uint32_t other, double cost) {
      other = std::min(other, count_);
      cost *= importance_[number] * importance_[other];
      if (other < number && std::ranges::binary_search(numbers, other)) return;
      if (other == count_ && !found.empty() && found.back().first == number &&
          found.back().second == other) {
        found.back().cost += cost;
      } else {
        found.push_back({number, other, cost});
      }
    });
  }
  return found;
}

std::vector<Separator::Collision> Separator::all_collisions() const {
  std::vector<std::uint32_t> all(board_.size());
  std::iota(all.begin(), all.end(), 0);
  return collisions_of(all);
}

void Separator::round(Random& random) {
  const double worst = std::ranges::max(collisions_, {}, &Collision::cost).cost;
  std::vector<std::uint32_t> movers;
  for (const auto& [first, second, cost] : collisions_) {
    const double growth = 1 + std::lerp(tuning_.least_growth, tuning_.most_growth, cost / worst);
    weights_.multiply(first, second, growth / (1 - tuning_.decay));
    movers.push_back(first);
    if (second != count_) movers.push_back(second);
  }
  weights_.decay(1 - tuning_.decay);
  work_ += 2 * count_;

  std::ranges::sort(movers);
  movers.erase(std::unique(movers.begin(), movers.end()), movers.end());
  std::vector<std::uint32_t> turns = movers;
  random.shuffle(turns);
  for (const std::uint32_t number : turns) move(number, board_[number].shape->kind, random);

  // Only a part that has moved can collide now.
  collisions_ = collisions_of(movers);
  assert(!is_clear() || all_collisions().empty());
}

}  // namespace orbpack::flat
