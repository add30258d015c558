#include "relax/one_ball.h"

#include <algorithm>

#include "containers/survey.h"
#include "orbpack/errors.h"
#include "relax/contact_push.h"
#include "relax/polish.h"
#include "relax/relaxer.h"

namespace orbpack {
namespace {

/// The ball at x, or if it is larger, the one midway from x's nearest wall to the wall opposite.
/// So a small round lobe is not overlooked beside a wide flat one, which gets far more samples.
Ball centered(const Container& container, const Vec3& x) {
  Ball here{x, container.distance(x)};
  std::vector<Contact> contacts;
  container.contacts(x, 1.001 * here.radius, contacts);
  if (contacts.empty()) return here;
  std::vector<double> crossings;
  container.crossings(x, contacts[0].normal, crossings);
  const auto opposite = std::ranges::upper_bound(crossings, 0.0);
  if (opposite == crossings.end()) return here;
  const Vec3 middle = x + (*opposite - here.radius) / 2 * contacts[0].normal;
  const Ball there{middle, container.distance(middle)};
  return there.radius > here.radius ? there : here;
}

}  // namespace

Ball find_largest_ball(const Problem& problem, const Centers& samples) {
  constexpr std::size_t tries = 8;
  std::vector<Ball> balls;
  for (const Vec3& x : samples) balls.push_back(centered(problem.container, x));
  std::ranges::stable_sort(balls, std::greater{}, &Ball::radius);
  Ball best = balls.front();
  if (!(best.radius > 0)) throw InputError("the container has no inside");

  const Problem bare(problem.container, {}, problem.stop);
  Relaxer relaxer(bare, best.radius);
  Work work = 0;
  std::vector<Ball> tried;
  for (const Ball& ball : balls) {
    if (tried.size() == tries || !(ball.radius > 0)) break;
    const auto covers = [&](const Ball& it) {
      return (it.center - ball.center).norm() < it.radius / 2;
    };
    if (std::ranges::any_of(tried, covers)) continue;
    tried.push_back(ball);
    relaxer.load({&ball.center, 1}, ball.radius);
    for (const double pressure : {1e-1, 1e-2, 1e-3, 1e-5, 1e-7}) {
      relaxer.compress(pressure, {1e-4, 200});
    }
    const Packing hard = harden(bare, relaxer.packing(), work);
    if (hard.radius > best.radius) best = {hard.centers[0], hard.radius};
  }
  // A descent only nears the middle of a smooth shape, where the depth is flat.
  const Vec3 middle = problem.traits.frame.translation();
  if (problem.container.distance(middle) > problem.container.distance(best.center))
    best.center = middle;
  best.radius = problem.container.distance(best.center) - problem.traits.deviation;
  return best;
}

Centers survey_points(const Container& container, const StopFlag& stop) {
  constexpr std::size_t count = 1000;
  Random random(0);
  return interior_points(container, count, random, stop);
}

double depth_up_to(Probe& probe, const Vec3& x, double depth, std::vector<Contact>& contacts) {
  probe.contacts(x, depth, contacts);
  for (const Contact& contact : contacts) depth = std::min(depth, contact.distance);
  return depth;
}

double sink(Probe& probe, Vec3& x, double depth, std::vector<Contact>& contacts) {
  constexpr int most_steps = 5;
  for (int step = 0;; ++step) {
    const double distance = depth_up_to(probe, x, depth, contacts);
    if (distance > 0.99 * depth || step == most_steps) return distance;
    // A full step would only swing between two opposite walls.
    x += (contacts.size() > 1 && step % 2 == 1 ? 0.5 : 1) * push_of(contacts, depth).force;
  }
}

}  // namespace orbpack
