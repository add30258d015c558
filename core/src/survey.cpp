#include "survey.h"

#include <algorithm>

#include "orbpack/errors.h"
#include "relax/contact_push.h"
#include "relax/newton_polish.h"
#include "relax/relaxer.h"

namespace orbpack {
namespace {

constexpr std::size_t sample_size = 1000;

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

/// Inflates a ball from each of the deepest samples.
Ball find_largest_ball(const Problem& problem, const Centers& samples) {
  constexpr std::ptrdiff_t tries = 6;
  std::vector<Ball> balls;
  for (const Vec3& x : samples) balls.push_back(centered(problem.container, x));
  const auto tried = balls.begin() + std::min(tries, std::ssize(balls));
  std::partial_sort(balls.begin(), tried, balls.end(),
                    [](const Ball& a, const Ball& b) { return a.radius > b.radius; });
  Ball best = balls.front();
  if (!(best.radius > 0)) throw InputError("the container has no inside");

  const Problem bare(problem.container, {}, problem.stop);
  Relaxer relaxer(bare, best.radius);
  Work work = 0;
  for (auto ball = balls.begin(); ball != tried && ball->radius > 0; ++ball) {
    relaxer.load({&ball->center, 1}, ball->radius);
    for (const double pressure : {1e-1, 1e-2, 1e-3, 1e-5, 1e-7}) {
      relaxer.compress(pressure, {1e-4, 200});
    }
    const Packing hard = harden(bare, relaxer.packing(), work);
    if (hard.radius > best.radius) best = {hard.centers[0], hard.radius};
  }
  best.radius = problem.container.distance(best.center) - problem.traits.deviation;
  return best;
}

/// Looks along the frame's axes from the samples, and keeps the planes that are seen repeatedly.
std::vector<Flat> find_flats(const Problem& problem, const Centers& samples, double nudge) {
  constexpr std::size_t lines = 300;
  constexpr std::size_t most_flats = 24;
  constexpr int least_hits = 3;
  std::vector<std::pair<Flat, int>> seen;
  std::vector<double> crossings;
  std::vector<Contact> contacts;
  for (std::size_t k = 0; k < std::min(lines, samples.size()); ++k) {
    const Vec3 direction = problem.traits.frame.linear().col(k % 3);
    problem.container.crossings(samples[k], direction, crossings);
    for (std::size_t end = 0; end < crossings.size(); ++end) {
      const double t = crossings[end] + (end % 2 == 0 ? nudge : -nudge);
      problem.container.contacts(samples[k] + t * direction, 2 * nudge, contacts);
      if (contacts.size() != 1) continue;
      const Contact& hit = contacts[0];
      const auto known = std::find_if(seen.begin(), seen.end(), [&](const auto& entry) {
        const Flat& flat = entry.first;
        return (flat.normal - hit.normal).norm() < 1e-7 &&
               std::abs(flat.normal.dot(hit.point) - flat.offset) < 1e-7 * problem.size();
      });
      if (known != seen.end()) {
        ++known->second;
      } else {
        seen.push_back({{hit.normal, hit.normal.dot(hit.point)}, 1});
      }
    }
  }
  std::stable_sort(seen.begin(), seen.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<Flat> flats;
  for (const auto& [flat, hits] : seen) {
    if (hits >= least_hits && flats.size() < most_flats) flats.push_back(flat);
  }
  return flats;
}

std::vector<Eigen::Matrix3d> candidate_symmetries() {
  std::vector<Eigen::Matrix3d> rotations;
  const auto add_turns = [&](const Vec3& axis, int order) {
    for (int k = 1; k < order; ++k) {
      rotations.emplace_back(
          Eigen::AngleAxisd(2 * std::numbers::pi * k / order, axis.normalized()));
    }
  };
  for (int k = 0; k < 3; ++k) {
    const Vec3 a = Vec3::Unit(k);
    const Vec3 b = Vec3::Unit((k + 1) % 3);
    for (const int order : {4, 5, 6}) add_turns(a, order);
    for (const double side : {1.0, -1.0}) {
      add_turns(a + side * b, 2);
      add_turns(a + side * std::numbers::phi * b, 5);
    }
    add_turns(Vec3::Ones() - 2 * a, 3);
  }
  add_turns(Vec3::Ones(), 3);
  std::vector<Eigen::Matrix3d> candidates{-Eigen::Matrix3d::Identity()};
  for (const Eigen::Matrix3d& rotation : rotations) {
    candidates.push_back(rotation);
    candidates.emplace_back(-rotation);
  }
  return candidates;
}

std::vector<Eigen::Matrix3d> find_symmetries(const Problem& problem, const Centers& samples) {
  const auto tested = std::span(samples).first(std::min<std::size_t>(samples.size(), 24));
  const Pose& frame = problem.traits.frame;
  std::vector<Eigen::Matrix3d> symmetries;
  for (const Eigen::Matrix3d& own : candidate_symmetries()) {
    const Eigen::Matrix3d map = frame.linear() * own * frame.linear().transpose();
    const auto keeps_depth = [&](const Vec3& x) {
      const Vec3 image = frame.translation() + map * (x - frame.translation());
      return std::abs(problem.container.distance(image) - problem.container.distance(x)) <
             1e-5 * problem.size();
    };
    if (std::all_of(tested.begin(), tested.end(), keeps_depth)) symmetries.push_back(map);
  }
  return symmetries;
}

}  // namespace

Survey::Survey(const Problem& problem) {
  Random random(0);  // What a container is like does not depend on the seed.
  const Centers samples = interior_points(problem, sample_size, random);
  largest_ball = find_largest_ball(problem, samples);
  flats = find_flats(problem, samples, largest_ball.radius / 20);
  symmetries = find_symmetries(problem, samples);
}

Centers interior_points(const Problem& problem, std::size_t count, Random& random) {
  const double spacing = 2 * std::cbrt(problem.container.volume() / count);
  // However long a chord is, it gives a few points only: those on one line are much alike.
  constexpr double most_per_chord = 16;
  const std::size_t most_lines = 1'000'000 + 100 * count;
  Centers points;
  std::vector<double> crossings;
  for (std::size_t line = 0; points.size() < count && line < most_lines; ++line) {
    const Vec3 origin = random.in(problem.bounds);
    const Vec3 direction = Vec3::Unit(line % 3);
    problem.container.crossings(origin, direction, crossings);
    for (std::size_t k = 1; k < crossings.size(); k += 2) {
      const double expected = (crossings[k] - crossings[k - 1]) / spacing;
      for (double left = std::min(expected, most_per_chord) + random.uniform(); left >= 1; --left) {
        points.emplace_back(origin + random.uniform(crossings[k - 1], crossings[k]) * direction);
      }
    }
    if (problem.stop && !points.empty()) break;
  }
  if (points.empty()) throw InputError("the container is too thin for any inside to be found");
  random.shuffle(points);
  return points;
}

double sink(const Problem& problem, Vec3& x, double depth, std::vector<Contact>& contacts) {
  constexpr int most_steps = 5;
  for (int step = 0;; ++step) {
    problem.container.contacts(x, depth, contacts);
    double distance = depth;
    for (const Contact& contact : contacts) distance = std::min(distance, contact.distance);
    if (distance > 0.99 * depth || step == most_steps) return distance;
    // A full step would only swing between two opposite walls.
    x += (contacts.size() > 1 && step % 2 == 1 ? 0.5 : 1) * push_of(contacts, depth).force;
  }
}

}  // namespace orbpack
