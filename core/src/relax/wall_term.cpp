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
  if (watches_.size() < count) watches_.resize(count);
  sounding_ = large ? std::optional(Watch{}) : std::nullopt;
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
    Watch& watch = watches_[ball];
    const auto move = center - watch.place;
    const double moved = move.norm();
    if (watch.clear - moved >= own_reach) continue;
    if (moved < std::min(play_, watch.seen - own_reach)) {
      contacts_.clear();
      for (const auto& [point, normal, distance] : watch.contacts) {
        const double now = distance + normal.dot(move);
        if (now < own_reach) contacts_.push_back({point, normal, now});
      }
      work += 20;
    } else {
      look(watch, center, own_reach + std::max(skin, play_), work);
    }
    if (!contacts_.empty()) total += push_ball(balls, ball, reach, gradient);
  }
  return weight * total;
}

double WallTerm::distance(std::size_t ball, const Vec3& center, double reach) {
  if (has_kernel()) return problem_.container.distance(center);
  Watch& watch = watches_[ball];
  if (const double clear = watch.clear_at(center); clear >= reach) return clear;
  Work unused = 0;
  look(watch, center, reach, unused);
  return watch.clear;
}

void WallTerm::look(Watch& watch, const Vec3& center, double reach, Work& work) {
  const bool jumped = (center - watch.place).squaredNorm() > reach * reach || !watch.probe;
  watch.place = center;
  watch.seen = -HUGE_VAL;
  if (sounding_ && jumped) {
    contacts_.clear();
    if (sounding_->clear_at(center) < reach) {
      sounding_->place = center;
      sounding_->clear = problem_.container.distance(center);
      work += problem_.distance_work();
    }
    watch.clear = sounding_->clear_at(center);
    if (watch.clear >= reach) return;
  }
  if (!watch.probe) watch.probe = problem_.container.probe();
  watch.clear = reach;
  watch.probe->contacts(center, reach, contacts_);
  for (const Contact& contact : contacts_) watch.clear = std::min(watch.clear, contact.distance);
  // A probe that is asked seldom has gone cold.
  work += (play_ > 0 ? 2 : 1) * problem_.traits.query_cost + 20;
  if (watch.clear < 0) work += problem_.distance_work();  // Outside, it remembers nothing.
  if (play_ > 0) std::tie(watch.contacts, watch.seen) = std::tie(contacts_, reach);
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
