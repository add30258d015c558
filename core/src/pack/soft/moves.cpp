#include "pack/soft/moves.h"

#include <algorithm>

#include "relax/cell_grid.h"
#include "relax/contact_push.h"
#include "relax/one_ball.h"

namespace orbpack {

void shake(Centers& centers, double length, Random& random) {
  for (Vec3& center : centers) center += std::numbers::sqrt3 * length * random.in_cube();
}

void shake_around_one(Centers& centers, double reach, double length, Random& random) {
  const Vec3 focus = random.pick(centers);
  for (Vec3& center : centers) {
    if ((center - focus).norm() < reach) center += length * random.in_cube();
  }
}

void remove_squeezed(const Problem& problem, Packing& soft, std::size_t count, Random& random,
                     Work& work) {
  const double pitch = problem.pitch(soft.radius);
  const double clearance = problem.clearance(soft.radius);
  const CellGrid grid(problem.bounds, pitch, soft.centers);
  std::vector<std::pair<double, Vec3>> ranked;
  std::vector<Contact> contacts;
  for (const Vec3& center : soft.centers) {
    problem.container.contacts(center, clearance, contacts);
    double energy = 2 * push_of(contacts, clearance).penalty.energy + std::pow(1e-12 * pitch, 2);
    grid.for_each_near(center, pitch, [&](std::size_t, double squared) {
      if (squared > 0) energy += std::pow(pitch - std::sqrt(squared), 2);
    });
    ranked.emplace_back(energy * std::pow(random.uniform(), 2), center);
  }
  work += problem.measuring_work(ranked.size());
  const auto kept = ranked.end() - static_cast<std::ptrdiff_t>(count);
  std::nth_element(ranked.begin(), kept, ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  soft.centers.clear();
  for (auto ball = ranked.begin(); ball != kept; ++ball) soft.centers.push_back(ball->second);
}

void remove_trapped(const Problem& problem, Centers& centers, double radius, Work& work) {
  if (problem.traits.convex) return;
  const double clearance = problem.clearance(radius);
  const auto probe = problem.container.probe();
  std::vector<Contact> contacts;
  work += problem.measuring_work(centers.size());
  std::erase_if(centers, [&](Vec3 x) {
    return depth_up_to(*probe, x, clearance, contacts) < nearly_as_deep * clearance &&
           sink(*probe, x, 1.02 * clearance, contacts) < nearly_as_deep * clearance;
  });
}

void recount(const Problem& problem, const Sites& sites, Packing& soft, std::size_t count,
             Random& random, Work& work) {
  const std::size_t present = soft.centers.size();
  if (present > count) remove_squeezed(problem, soft, present - count, random, work);
  if (present < count) sites.fill_holes(soft.centers, count - present, soft.radius, random, work);
}

void perturb(const Problem& problem, const Sites& sites, Packing& soft, double pressure,
             Random& random, Work& work) {
  const double half_pitch = problem.pitch(soft.radius) / 2;
  Centers& centers = soft.centers;
  work += 10.0 * centers.size();
  if (random.chance(0.5)) {
    // The hole is found first, or it would be the one that the ball leaves.
    Centers filled = centers;
    sites.fill_holes(filled, 1, soft.radius, random, work);
    if (random.chance(0.5)) {
      remove_squeezed(problem, soft, 1, random, work);
      centers.push_back(filled.back());
    } else {
      centers[random.below(centers.size())] = filled.back();
    }
  } else if (random.chance(0.25)) {
    const double reach = half_pitch * random.uniform(2.5, 5);
    shake_around_one(centers, reach, half_pitch * random.uniform(0.6, 1.4), random);
  } else {
    const double length = random.log_uniform(0.3 * std::cbrt(pressure), 0.65);
    shake(centers, half_pitch * length, random);
  }
}

}  // namespace orbpack
