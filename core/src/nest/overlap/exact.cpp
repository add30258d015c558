#include "nest/overlap/exact.h"

#include <algorithm>
#include <unordered_map>

namespace orbpack::nesting {
namespace {

constexpr Work per_sense = 900;
constexpr int most_narrowings = 4;
/// From so many bones, they are short beside the reach.
constexpr std::size_t fine_skeleton = 4000;

/// One body's skeleton in the boundary of another.
class Probing {
 public:
  Probing(PinFinder& finder, const Figure& guest, const Item& guest_at, const Figure& host,
          const Item& host_at, double clearance)
      : finder_(finder),
        skeleton_(guest.skeleton),
        host_(host),
        turn_(host_at.turn.transpose() * guest_at.turn),
        shift_(host_at.turn.transpose() * (guest_at.at - host_at.at)),
        clearance_(clearance),
        horizon_(clearance + finder.reach),
        sparing_(finder.sparing && skeleton_.bones.size() >= fine_skeleton) {}

  void run(std::uint32_t guest_number, std::uint32_t host_number) {
    guest_number_ = guest_number;
    host_number_ = host_number;
    skeleton_.tree.search([&](const Ball& ball) { return is_near(ball.center, ball.radius); },
                          [&](std::uint32_t first, std::uint32_t end) {
                            for (std::uint32_t k = first; k < end; ++k) probe(skeleton_.bones[k]);
                          });
  }

 private:
  /// A point of a bone, so far from its start.
  struct Station {
    double at;
    Sense sense;
  };

  bool is_near(const Vec3& center, double radius) const {
    finder_.work += 15;
    const Field& field = host_.field;
    return finder_.least >= finder_.enough &&
           field.may_reach({turn_ * center + shift_, radius + horizon_ + 0.3 * field.cell()});
  }

  Sense sense(const Vec3& point, double farther) const {
    finder_.work += per_sense;
    return host_.boundary->sense(turn_ * point + shift_, horizon_ + farther);
  }

  void pin(const Vec3& point, const Sense& sense) {
    if (sense.distance >= horizon_) return;
    const double excess = sense.distance - clearance_;
    const HalfSpace clear{sense.away, sense.away.dot(turn_ * point + shift_) - excess};
    finder_.pins.push_back({guest_number_, host_number_, point, clear, excess});
    finder_.least = std::min(finder_.least, excess);
  }

  /// Where two bodies are flush, as in a corner of the stock, a point of one lies on the side of
  /// the other however far it has gone in. That side is no way out, for the guest lies behind it
  /// too.
  Sense unflushed(std::uint32_t number, const Sense& nearest) const {
    const Vec3 inward = turn_ * skeleton_.inward[number];
    if (nearest.distance > 0.1 * finder_.reach + finder_.order.slack ||
        nearest.away.dot(inward) > -0.1)
      return nearest;
    finder_.work += per_sense;
    const double cell = host_.field.cell();
    const Vec3 step = (4 * std::max(nearest.distance, 0.0) + 1e-6 * cell) * inward;
    const auto out =
        host_.boundary->way_out(turn_ * skeleton_.points[number] + shift_ + step, inward, 8 * cell);
    return out ? Sense{out->distance - out->away.dot(step), out->away} : nearest;
  }

  Sense at_point(std::uint32_t number, double farther) {
    const auto [entry, added] = known_.try_emplace(number);
    if (added) {
      entry->second = sense(skeleton_.points[number], farther);
      pin(skeleton_.points[number], unflushed(number, entry->second));
      clearings_[known_.size() % clearings_.size()] = {
          skeleton_.points[number], std::max(entry->second.distance - clearance_, 0.0)};
    }
    return entry->second;
  }

  bool is_in_clearing(const Vec3& from, const Vec3& to) const {
    return std::ranges::any_of(clearings_, [&](const Ball& ball) {
      return std::max((from - ball.center).squaredNorm(), (to - ball.center).squaredNorm()) <
             ball.radius * ball.radius;
    });
  }

  void probe(const std::array<std::uint32_t, 2>& bone) {
    const Vec3& from = skeleton_.points[bone[0]];
    const Vec3& to = skeleton_.points[bone[1]];
    if (sparing_ && is_in_clearing(from, to)) return;
    const double length = (to - from).norm();
    if (!is_near((from + to) / 2, length / 2)) return;
    const Station start{0, at_point(bone[0], length)};
    if (length > 0) cross(from, (to - from) / length, start, {length, at_point(bone[1], length)});
  }

  /// Where a bone passes an edge, the distance along it is a V. The planes at its two ends meet in
  /// that edge, and their blend that is level along the bone gives the distance of the two.
  void cross(const Vec3& from, const Vec3& along, Station low, Station high) {
    const Vec3 way = turn_ * along;
    for (int narrowing = 0;; ++narrowing) {
      const double fall = low.sense.away.dot(way);
      const double rise = high.sense.away.dot(way);
      if (fall > -1e-9 || rise < 1e-9) return;
      const double width = high.at - low.at;
      const double step = (high.sense.distance - low.sense.distance - rise * width) / (fall - rise);
      const double bottom = low.sense.distance + fall * step;
      if (step <= 0 || step >= width || bottom >= horizon_) return;

      const Vec3 blend = (rise * low.sense.away - fall * high.sense.away) / (rise - fall);
      const Sense crossing{bottom / blend.norm(), blend.normalized()};
      const Vec3 point = from + (low.at + step) * along;
      const Station middle{low.at + step, sense(point, width)};
      const double found = middle.sense.distance;
      const double near = 0.02 * std::abs(found - clearance_) + finder_.order.slack;
      if (blend.norm() > 0.1 &&
          (std::abs(found - bottom) < near || std::abs(found - crossing.distance) < near)) {
        return pin(point, crossing);
      }
      const double slope = middle.sense.away.dot(way);
      if (narrowing == most_narrowings || std::abs(slope) < 1e-9) return pin(point, middle.sense);
      if (found < clearance_) pin(point, middle.sense);
      (slope < 0 ? low : high) = middle;
    }
  }

  PinFinder& finder_;
  const Skeleton& skeleton_;
  const Figure& host_;
  Rotation turn_;
  Vec3 shift_;
  double clearance_;
  double horizon_;
  bool sparing_;
  std::array<Ball, 16> clearings_;  ///< Around the latest points: all in them keeps its distance.
  std::uint32_t guest_number_ = 0, host_number_ = 0;
  std::unordered_map<std::uint32_t, Sense> known_;
};

}  // namespace

void PinFinder::between(const Item& a, std::uint32_t a_number, const Item& b,
                        std::uint32_t b_number) {
  const Figure& first = order.kinds[a.kind].figure;
  const Figure& second = order.kinds[b.kind].figure;
  Probing(*this, first, a, second, b, order.gap).run(a_number, b_number);
  Probing(*this, second, b, first, a, order.gap).run(b_number, a_number);
}

void PinFinder::on_stock(const Item& item, std::uint32_t number, std::uint32_t room_number) {
  if (!order.room.figure) return;
  const Figure& part = order.kinds[item.kind].figure;
  const Figure& stock = *order.room.figure;
  Probing(*this, part, item, stock, {}, order.room.clearance).run(number, room_number);
  Probing(*this, stock, {}, part, item, order.room.clearance).run(room_number, number);
}

void PinFinder::on_side(const Item& item, std::uint32_t number, const HalfSpace& side,
                        std::uint32_t side_number) {
  const Skeleton& skeleton = order.kinds[item.kind].figure.skeleton;
  const Vec3 normal = item.turn.transpose() * side.normal;
  const double level = side.normal.dot(item.at) - side.offset;
  std::vector<std::uint32_t> near;
  skeleton.tree.search(
      [&](const Ball& ball) { return level + normal.dot(ball.center) - ball.radius < reach; },
      [&](std::uint32_t first, std::uint32_t end) {
        for (std::uint32_t k = first; k < end; ++k) {
          near.insert(near.end(), skeleton.bones[k].begin(), skeleton.bones[k].end());
        }
      });
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  work += 50 + 40 * near.size();
  for (const std::uint32_t point : near) {
    const double excess = level + normal.dot(skeleton.points[point]);
    if (excess >= reach) continue;
    pins.push_back({number, side_number, skeleton.points[point], side, excess});
    least = std::min(least, excess);
  }
}

bool are_clear(const Order& order, const Item& a, const Item& b, Work& work) {
  PinFinder finder{order, 0, work, -order.slack};
  finder.between(a, 0, b, 0);
  return finder.least >= -order.slack;
}

bool is_clear_of_stock(const Order& order, const Item& item, Work& work) {
  PinFinder finder{order, 0, work, -order.slack};
  finder.on_stock(item, 0, 0);
  return finder.least >= -order.slack;
}

}  // namespace orbpack::nesting
