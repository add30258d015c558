#include "relax/wall_term.h"

#include "containers/exact/exact_container.h"
#include "relax/clustering.h"
#include "relax/contact_push.h"

namespace orbpack {

WallTerm::WallTerm(const Problem& problem) : problem_(problem) {
  if (const auto* exact = dynamic_cast<const ExactContainer*>(&problem.container)) {
    exact_ = &exact->wall();
  }
}

void WallTerm::reset(std::size_t count, bool large) {
  if (has_kernel()) return;
  if (caches_.size() < count) caches_.resize(count);
  deep_point_ = large ? std::optional(Cache{}) : std::nullopt;
}

Penalty WallTerm::evaluate(const BallSet& balls, const Reach& reach, double skin, double* gradient,
                           Work& work) {
  Penalty total;
  if (has_kernel()) {
    total = exact_wall_penalty(*exact_, balls, reach, weight, gradient, memory_);
    for (const std::size_t ball : memory_.left_over) {
      problem_.container.contacts(ball_in(balls.centers, ball), reach.at(balls.shortfall(ball)),
                                  contacts_);
      total += push_ball(balls, ball, reach, gradient);
    }
    work += problem_.traits.query_cost * (balls.count / 16.0 + 2.0 * memory_.left_over.size());
    return weight * total;
  }
  for (std::size_t ball = 0; ball < balls.count; ++ball) {
    const auto center = ball_in(balls.centers, ball);
    const double own_reach = reach.at(balls.shortfall(ball));
    Cache& cache = caches_[ball];
    const auto move = center - cache.place;
    const double moved = move.norm();
    if (cache.clear - moved >= own_reach) continue;
    if (moved < std::min(flat_range_, cache.seen - own_reach)) {
      contacts_.clear();
      for (const auto& [point, normal, distance] : cache.contacts) {
        const double now = distance + normal.dot(move);
        if (now < own_reach) contacts_.push_back({point, normal, now});
      }
      work += 20;
    } else {
      query(cache, center, own_reach + std::max(skin, flat_range_), work);
    }
    if (!contacts_.empty()) total += push_ball(balls, ball, reach, gradient);
  }
  return weight * total;
}

double WallTerm::distance(std::size_t ball, const Vec3& center, double reach) {
  if (has_kernel()) return problem_.container.distance(center);
  Cache& cache = caches_[ball];
  if (const double clear = cache.clear_at(center); clear >= reach) return clear;
  Work unused = 0;
  query(cache, center, reach, unused);
  return cache.clear;
}

bool WallTerm::cache_holds(std::size_t ball, const Vec3& center) const {
  const double clear = has_kernel() ? 0 : caches_[ball].clear_at(center) - 1e-6 * problem_.size();
  return !(clear > 0) || clear <= problem_.container.distance(center);
}

void WallTerm::query(Cache& cache, const Vec3& center, double reach, Work& work) {
  const bool jumped = (center - cache.place).squaredNorm() > reach * reach || !cache.probe;
  cache.place = center;
  cache.seen = -HUGE_VAL;
  if (deep_point_ && jumped) {
    contacts_.clear();
    if (deep_point_->clear_at(center) < reach) {
      deep_point_->place = center;
      deep_point_->clear = problem_.container.distance(center);
      work += problem_.distance_work();
    }
    cache.clear = deep_point_->clear_at(center);
    if (cache.clear >= reach) return;
  }
  if (!cache.probe) cache.probe = problem_.container.probe();
  cache.clear = reach;
  cache.probe->contacts(center, reach, contacts_);
  for (const Contact& contact : contacts_) cache.clear = std::min(cache.clear, contact.distance);
  // A probe that is asked seldom has gone cold.
  work += (flat_range_ > 0 ? 2 : 1) * problem_.traits.query_cost + 20;
  if (cache.clear < 0) work += problem_.distance_work();  // Outside, it remembers nothing.
  if (flat_range_ > 0) std::tie(cache.contacts, cache.seen) = std::tie(contacts_, reach);
}

inline Penalty WallTerm::push_ball(const BallSet& balls, std::size_t ball, const Reach& reach,
                                   double* gradient) const {
  const double own_reach = reach.at(balls.shortfall(ball));
  const Push push =
      contacts_.size() == 1 ? push_of(contacts_[0], own_reach) : push_of(contacts_, own_reach);
  ball_in(gradient, ball) -= 2 * weight * push.force;
  return {push.penalty.energy, push.penalty.slope, push.penalty.slope * balls.shortfall(ball)};
}

}  // namespace orbpack
