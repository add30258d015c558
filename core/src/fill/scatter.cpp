#include "fill/scatter.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "fill/inside_sampler.h"
#include "fill/soft_bed.h"
#include "relax/one_ball.h"

namespace orbpack {
namespace {

/// A ball is far larger than another at this ratio, at which the other can hide in its pores.
constexpr double far_larger = 2.5;

/// Moves a point that is `radius` from the wall in until a ball fits there. False if it cannot.
bool make_room(const Problem& problem, Ball& point, double radius, std::vector<Contact>& contacts) {
  const double clearance = problem.clearance(radius);
  if (point.radius >= clearance) return true;
  // `sink` stops a hundredth short.
  const auto probe = problem.container.probe();
  return sink(*probe, point.center, 1.011 * clearance, contacts) >= nearly_as_deep * clearance;
}

/// Finds places for balls, among those that are there.
class Scatterer {
 public:
  Scatterer(Filling& filling, const InsideSampler& interior, Balls& balls,
            std::span<const double> more)
      : filling_(filling), interior_(interior), balls_(balls), grid_(grid_for(more)) {
    for (const Ball& ball : balls) grid_.add(ball);
  }

  /// Returns whether the place is free.
  bool add(double radius, Spread spread) {
    const Problem& problem = filling_.problem;
    const bool spaced = spread == Spread::spaced;
    const double needed = radius + filling_.options.gap;
    const int most_attempts = filling_.tuning.places_tried;
    Ball best{.radius = -HUGE_VAL};  // With its distance from the other balls.
    for (int attempt = 0; attempt < most_attempts && best.radius < (spaced ? needed : 0);
         ++attempt) {
      Ball point = interior_.draw(filling_.random, problem.clearance(radius));
      // Moving points in would crowd the wall of a loose bed, so there it is the last resort.
      const bool may_move = !spaced || (best.radius == -HUGE_VAL && attempt >= most_attempts / 2);
      if (!may_move && point.radius < problem.clearance(radius)) continue;
      if (!make_room(problem, point, radius, contacts_)) continue;
      const Vec3 center = filling_.space.wrapped(point.center);
      const double room = grid_.room_at(center, needed, spaced ? 0 : far_larger * radius);
      if (room > best.radius) best = {center, room};
    }
    balls_.push_back({best.radius > -HUGE_VAL ? best.center : known_place(radius), radius});
    grid_.add(balls_.back());
    return spaced && best.radius >= needed &&
           problem.container.distance(best.center) >= problem.clearance(radius);
  }

 private:
  BallGrid grid_for(std::span<const double> more) const {
    std::vector<double> radii = radii_of(balls_);
    radii.insert(radii.end(), more.begin(), more.end());
    return filling_.space.grid(radii, filling_.options.gap);
  }

  /// For a ball that fits almost nowhere: beside one that is no smaller, or where there is most
  /// room.
  Vec3 known_place(double radius) {
    const Ball& other = balls_.empty() ? filling_.roomiest : filling_.random.pick(balls_);
    const Vec3 center = other.radius >= radius ? other.center : filling_.roomiest.center;
    return filling_.space.wrapped(center + radius / 4 * filling_.random.in_cube());
  }

  Filling& filling_;
  const InsideSampler& interior_;
  Balls& balls_;
  BallGrid grid_;
  std::vector<Contact> contacts_;
};

void require_room(const Filling& filling, double radius) {
  const double room = filling.roomiest.radius;
  if (room > 0 && filling.problem.reaches(room, radius)) return;
  if (room <= 0) throw DoesNotFit("the gap and the margin leave no room for a ball", 0, 0);
  throw DoesNotFit(fmt::format("the largest ball, of diameter {:.9g}, does not fit: there is room "
                               "for a diameter of {:.9g} at most",
                               2 * radius, 2 * room),
                   0, room);
}

}  // namespace

void find_room(Filling& filling) {
  const Problem& problem = filling.problem;
  const Ball ball =
      find_largest_ball(problem, survey_points(filling.space.container, problem.stop));
  filling.end_if_stopped();
  double radius = radius_in(ball, problem);
  for (const double period : filling.space.period) {  // A ball must clear its own image.
    if (period > 0) radius = std::min(radius, problem.radius_of_pitch(period));
  }
  filling.roomiest = {filling.space.wrapped(ball.center), radius};
  require_room(filling, filling.sizes.bound());
}

Reachable reachable(Filling& filling, std::span<const double> radii) {
  constexpr std::size_t samples = 2000;
  require_room(filling, std::ranges::max(radii));
  // The ball that holds the middle of the volume speaks for all.
  std::vector<double> sorted(radii.begin(), radii.end());
  std::ranges::sort(sorted);
  auto typical = sorted.begin();
  for (double left = filling.volume_taken(radii) / 2; left > filling.volume_taken(*typical);) {
    left -= filling.volume_taken(*typical++);
  }
  const InsideSampler interior(filling.space.walls(), filling.space.bounds, filling.options.margin,
                               samples);
  std::vector<double> heights;
  std::vector<Contact> contacts;
  for (std::size_t k = 0; k < samples; ++k) {
    filling.end_if_stopped();
    Ball point = interior.draw(filling.random, filling.problem.clearance(*typical));
    const double height = point.center.z();
    if (make_room(filling.problem, point, *typical, contacts)) heights.push_back(height);
  }
  if (heights.empty()) heights.push_back(filling.roomiest.center.z());
  std::ranges::sort(heights);
  // One lucky sample must not make much of a small chamber.
  const double volume = interior.volume(filling.random) * (heights.size() - 1) / (samples - 1);
  return {std::max(volume, filling.volume_taken(*typical)), std::move(heights)};
}

bool scatter(Filling& filling, Balls& balls, std::vector<double> radii, Spread spread,
             double level) {
  std::ranges::sort(radii, std::greater());
  require_room(filling, radii.front());
  const InsideSampler interior(filling.space.walls(), filling.space.below(level),
                               filling.options.margin, radii.size());
  bool all_free = true;
  // Large balls could hardly move through a crowd of small ones, so they are pushed apart first.
  for (auto first = radii.begin(); first != radii.end();) {
    if (!all_free) {
      SoftBed soft(filling, 0.01);
      soft.load(balls);
      soft.ease({0.01, 100});
    }
    const auto last = std::ranges::upper_bound(radii, *first / far_larger, std::greater());
    Scatterer scatterer(filling, interior, balls, {first, last});
    for (; first != last; ++first) {
      filling.end_if_stopped();
      all_free &= scatterer.add(*first, spread);
    }
  }
  filling.budget.charge(1000.0 * radii.size());
  return all_free;
}

}  // namespace orbpack
