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

void WallTerm::reset(std::size_t count) {
  count_ = count;
  if (exact_ != nullptr) return;
  while (watches_.size() < count) watches_.push_back({.probe = problem_.container.probe()});
}

Penalty WallTerm::evaluate(const double* centers, double reach, double skin, double* gradient,
                           Work& work) {
  const double query_cost = problem_.traits.query_cost;
  Penalty total;
  if (exact_ != nullptr) {
    total = exact_wall_penalty(*exact_, centers, count_, reach, weight, gradient, memory_);
    for (const std::size_t ball : memory_.left_over) {
      problem_.container.contacts(ball_in(centers, ball), reach, contacts_);
      total += push_ball(ball, reach, gradient);
    }
    work += query_cost * (count_ / 16.0 + 2.0 * memory_.left_over.size());
  } else {
    for (std::size_t ball = 0; ball < count_; ++ball) {
      Watch& watch = watches_[ball];
      const Vec3 center = ball_in(centers, ball);
      if (watch.clear - (center - watch.place).norm() >= reach) continue;
      watch.place = center;
      watch.clear = reach + skin;
      watch.probe->contacts(center, watch.clear, contacts_);
      for (const Contact& contact : contacts_)
        watch.clear = std::min(watch.clear, contact.distance);
      total += push_ball(ball, reach, gradient);
      work += query_cost + 20;
    }
  }
  return {weight * total.energy, weight * total.slope};
}

Penalty WallTerm::push_ball(std::size_t ball, double reach, double* gradient) const {
  const Push push = push_of(contacts_, reach);
  ball_in(gradient, ball) -= 2 * weight * push.force;
  return push.penalty;
}

}  // namespace orbpack
