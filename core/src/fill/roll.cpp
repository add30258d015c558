#include <algorithm>
#include <deque>
#include <numeric>

#include "fill/methods.h"

namespace orbpack {
namespace {

/// The moves m with normal·m ≥ −room.
struct Constraint {
  Vec3 normal;
  double room;
};

/// The move nearest to `wanted` that keeps within the constraints, among those that differ from it
/// by a vector in the range of the projection `free`. It lies on each constraint that it would
/// otherwise cross, which leaves a problem of one dimension less (as in Seidel's linear
/// programming).
Vec3 nearest_move(const Vec3& wanted, std::span<const Constraint> constraints,
                  const Eigen::Matrix3d& free) {
  Vec3 move = wanted;
  for (std::size_t k = 0; k < constraints.size(); ++k) {
    const auto& [normal, room] = constraints[k];
    if (normal.dot(move) >= -room) continue;
    const Vec3 way = free * normal;
    if (way.squaredNorm() < 1e-12) continue;
    move = nearest_move(wanted - (normal.dot(wanted) + room) / way.squaredNorm() * way,
                        constraints.first(k), free - way * way.transpose() / way.squaredNorm());
  }
  return move;
}

class Roller {
 public:
  Roller(Filling& filling, Balls& balls) : filling_(filling), balls_(balls) {}

  void run() {
    std::deque<std::size_t> queue(balls_.size());
    std::iota(queue.begin(), queue.end(), 0);
    std::ranges::stable_sort(queue, {}, [&](std::size_t k) { return balls_[k].center.z(); });
    std::vector<bool> queued(balls_.size(), true);
    const auto enqueue = [&](std::size_t ball) {
      if (!queued[ball]) queue.push_back(ball);
      queued[ball] = true;
    };
    for (std::size_t rolls = 0; !queue.empty() && rolls < most_rolls_each * balls_.size();
         ++rolls) {
      filling_.end_if_stopped();
      const std::size_t ball = queue.front();
      queue.pop_front();
      queued[ball] = false;
      const Ball before = balls_[ball];
      if (!roll(ball)) continue;
      // Those that leaned on it may follow, and it may not have arrived.
      enqueue(ball);
      const double reach =
          before.radius + filling_.options.gap + step_share * problem_.pitch(before.radius);
      grid_.for_each_near(before.center, reach, [&](const auto& near) { enqueue(near.number); });
    }
  }

 private:
  static constexpr std::size_t most_rolls_each = 200;
  static constexpr int most_steps = 10'000;
  /// Of the pitch. Constraints are flat, and walls are not.
  static constexpr double step_share = 0.03;
  /// A ball stays on a slope of less than the root of this, about one degree.
  static constexpr double least_gain = 3e-4;

  /// Returns whether the ball moved.
  bool roll(std::size_t number) {
    Ball& ball = balls_[number];
    const double usual_step = step_share * problem_.pitch(ball.radius);
    double step = usual_step;
    bool moved = false;
    for (int k = 0; k < most_steps && step > usual_step / 64; ++k) {
      const double lift = find_constraints(number, step, moved);
      const Vec3 move =
          nearest_move(-step * Vec3::UnitZ(), constraints_, Eigen::Matrix3d::Identity());
      if (lift - move.z() < least_gain * step) break;
      const Vec3 to = filling_.space.wrapped(ball.center + move);
      if (!is_valid(number, to)) {
        step /= 2;
        continue;
      }
      grid_.move(number, ball.center = to);
      moved = true;
      step = std::min(2 * step, is_alone_ ? 64 * usual_step : usual_step);
    }
    return moved;
  }

  /// A ball that is under way steers back from a wall that has curved toward it. Returns how far.
  double find_constraints(std::size_t number, double step, bool under_way) {
    const auto& [center, radius] = balls_[number];
    const double gap = filling_.options.gap;
    const double standoff = inflation_ * problem_.pitch(radius) / 2;
    constraints_.clear();
    const double reach = radius + gap + 2 * standoff + step;
    grid_.for_each_near(center, reach, [&](const BallGrid::Near& near) {
      if (near.number == number) return;
      const double shared_standoff =
          std::min(standoff, inflation_ * problem_.pitch(balls_[near.number].radius) / 2);
      const double room = near.distance - balls_[number].radius - gap - 2 * shared_standoff;
      constraints_.push_back({near.offset.normalized(), std::max(room, 0.0)});
    });
    is_alone_ = constraints_.empty();
    const double clearance = problem_.clearance(radius) + standoff;
    problem_.container.contacts(center, clearance + step, contacts_);
    const bool steers = under_way && contacts_.size() == 1;
    for (const Contact& contact : contacts_) {
      const double room = contact.distance - clearance;
      constraints_.push_back({contact.normal, steers ? room : std::max(room, 0.0)});
    }
    return steers && is_alone_ ? std::max(-constraints_.back().room, 0.0) : 0;
  }

  bool is_valid(std::size_t number, const Vec3& center) const {
    const double radius = balls_[number].radius - problem_.slack(balls_[number].radius);
    bool valid = problem_.container.distance(center) >= problem_.clearance(radius);
    grid_.for_each_near(center, radius + filling_.options.gap,
                        [&](const BallGrid::Near& near) { valid &= near.number == number; });
    return valid;
  }

  Filling& filling_;
  const Problem& problem_ = filling_.problem;
  Balls& balls_;
  double inflation_ = filling_.tuning.resting_inflation;
  BallGrid grid_ = filling_.space.grid(balls_, filling_.options.gap);
  std::vector<Constraint> constraints_;
  bool is_alone_ = false;  ///< Whether none of them is a ball.
  std::vector<Contact> contacts_;
};

}  // namespace

void roll_down(Filling& filling, Balls& balls) { Roller(filling, balls).run(); }

}  // namespace orbpack
