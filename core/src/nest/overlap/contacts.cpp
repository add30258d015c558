#include "nest/overlap/contacts.h"

#include <algorithm>
#include <unordered_map>

namespace orbpack::nesting {
namespace {

constexpr Work per_distance = 900;
constexpr int most_narrowings = 4;
/// From so many edges, they are short beside the reach.
constexpr std::size_t fine_wireframe = 4000;

/// One body's wireframe in the boundary of another.
class OneWayProbe {
 public:
  OneWayProbe(ContactFinder& finder, const CollisionModel& guest, const Item& guest_at,
              const CollisionModel& host, const Item& host_at, double clearance)
      : finder_(finder),
        wireframe_(guest.wireframe),
        host_(host),
        rotation_(host_at.rotation.transpose() * guest_at.rotation),
        shift_(host_at.rotation.transpose() * (guest_at.at - host_at.at)),
        clearance_(clearance),
        farthest_(clearance + finder.reach),
        sparing_(finder.sparing && wireframe_.edges.size() >= fine_wireframe) {}

  void run(std::uint32_t guest_number, std::uint32_t host_number) {
    guest_number_ = guest_number;
    host_number_ = host_number;
    wireframe_.tree.search([&](const Ball& ball) { return is_near(ball.center, ball.radius); },
                           [&](std::uint32_t first, std::uint32_t end) {
                             for (std::uint32_t k = first; k < end; ++k) probe(wireframe_.edges[k]);
                           });
  }

 private:
  /// A point of an edge, so far from its start.
  struct EdgePoint {
    double at;
    SignedDistance nearest;
  };

  bool is_near(const Vec3& center, double radius) const {
    finder_.work += 15;
    const DistanceField& field = host_.field;
    return finder_.least >= finder_.enough &&
           field.may_reach({rotation_ * center + shift_, radius + farthest_ + 0.3 * field.cell()});
  }

  SignedDistance signed_distance(const Vec3& point, double farther) const {
    finder_.work += per_distance;
    return host_.boundary.signed_distance(rotation_ * point + shift_, farthest_ + farther);
  }

  void add_contact(const Vec3& point, const SignedDistance& nearest) {
    if (nearest.distance >= farthest_) return;
    const double excess = nearest.distance - clearance_;
    const HalfSpace clear{nearest.normal, nearest.normal.dot(rotation_ * point + shift_) - excess};
    finder_.contacts.push_back({guest_number_, host_number_, point, clear, excess});
    finder_.least = std::min(finder_.least, excess);
  }

  /// Where two bodies are flush, as in a corner of the stock, a point of one lies on the side of
  /// the other however far it has gone in. That side is no way out, for the guest lies behind it
  /// too.
  SignedDistance past_flush_side(std::uint32_t number, const SignedDistance& nearest) const {
    const Vec3 inward = rotation_ * wireframe_.inward[number];
    if (nearest.distance > 0.1 * finder_.reach + finder_.order.slack ||
        nearest.normal.dot(inward) > -0.1)
      return nearest;
    finder_.work += per_distance;
    const double cell = host_.field.cell();
    const Vec3 step = (4 * std::max(nearest.distance, 0.0) + 1e-6 * cell) * inward;
    const auto out = host_.boundary.way_out(rotation_ * wireframe_.points[number] + shift_ + step,
                                            inward, 8 * cell);
    return out ? SignedDistance{out->distance - out->normal.dot(step), out->normal} : nearest;
  }

  SignedDistance at_point(std::uint32_t number, double farther) {
    const auto [entry, added] = known_.try_emplace(number);
    if (added) {
      entry->second = signed_distance(wireframe_.points[number], farther);
      add_contact(wireframe_.points[number], past_flush_side(number, entry->second));
      clear_balls_[known_.size() % clear_balls_.size()] = {
          wireframe_.points[number], std::max(entry->second.distance - clearance_, 0.0)};
    }
    return entry->second;
  }

  bool is_in_clear_ball(const Vec3& from, const Vec3& to) const {
    return std::ranges::any_of(clear_balls_, [&](const Ball& ball) {
      return std::max((from - ball.center).squaredNorm(), (to - ball.center).squaredNorm()) <
             ball.radius * ball.radius;
    });
  }

  void probe(const std::array<std::uint32_t, 2>& edge) {
    const Vec3& from = wireframe_.points[edge[0]];
    const Vec3& to = wireframe_.points[edge[1]];
    if (sparing_ && is_in_clear_ball(from, to)) return;
    const double length = (to - from).norm();
    if (!is_near((from + to) / 2, length / 2)) return;
    const EdgePoint start{0, at_point(edge[0], length)};
    if (length > 0) cross(from, (to - from) / length, start, {length, at_point(edge[1], length)});
  }

  /// Where an edge passes an edge, the distance along it is a V. The planes at its two ends meet in
  /// that edge, and their blend that is level along the edge gives the distance of the two.
  void cross(const Vec3& from, const Vec3& along, EdgePoint low, EdgePoint high) {
    const Vec3 way = rotation_ * along;
    for (int narrowing = 0;; ++narrowing) {
      const double fall = low.nearest.normal.dot(way);
      const double rise = high.nearest.normal.dot(way);
      if (fall > -1e-9 || rise < 1e-9) return;
      const double width = high.at - low.at;
      const double step =
          (high.nearest.distance - low.nearest.distance - rise * width) / (fall - rise);
      const double bottom = low.nearest.distance + fall * step;
      if (step <= 0 || step >= width || bottom >= farthest_) return;

      const Vec3 blend = (rise * low.nearest.normal - fall * high.nearest.normal) / (rise - fall);
      const SignedDistance crossing{bottom / blend.norm(), blend.normalized()};
      const Vec3 point = from + (low.at + step) * along;
      const EdgePoint middle{low.at + step, signed_distance(point, width)};
      const double found = middle.nearest.distance;
      const double near = 0.02 * std::abs(found - clearance_) + finder_.order.slack;
      if (blend.norm() > 0.1 &&
          (std::abs(found - bottom) < near || std::abs(found - crossing.distance) < near)) {
        return add_contact(point, crossing);
      }
      const double slope = middle.nearest.normal.dot(way);
      if (narrowing == most_narrowings || std::abs(slope) < 1e-9)
        return add_contact(point, middle.nearest);
      if (found < clearance_) add_contact(point, middle.nearest);
      (slope < 0 ? low : high) = middle;
    }
  }

  ContactFinder& finder_;
  const Wireframe& wireframe_;
  const CollisionModel& host_;
  Rotation rotation_;
  Vec3 shift_;
  double clearance_;
  double farthest_;
  bool sparing_;
  std::array<Ball, 16> clear_balls_;  ///< Around the latest points: all in them keeps its distance.
  std::uint32_t guest_number_ = 0, host_number_ = 0;
  std::unordered_map<std::uint32_t, SignedDistance> known_;
};

}  // namespace

void ContactFinder::between(const Item& a, std::uint32_t a_number, const Item& b,
                            std::uint32_t b_number) {
  const CollisionModel& first = order.parts[a.kind].model;
  const CollisionModel& second = order.parts[b.kind].model;
  OneWayProbe(*this, first, a, second, b, order.gap).run(a_number, b_number);
  OneWayProbe(*this, second, b, first, a, order.gap).run(b_number, a_number);
}

void ContactFinder::on_stock(const Item& item, std::uint32_t number, std::uint32_t room_number) {
  if (!order.room.wall) return;
  const CollisionModel& part = order.parts[item.kind].model;
  const CollisionModel& stock = *order.room.wall;
  OneWayProbe(*this, part, item, stock, {}, order.room.clearance).run(number, room_number);
  OneWayProbe(*this, stock, {}, part, item, order.room.clearance).run(room_number, number);
}

void ContactFinder::on_side(const Item& item, std::uint32_t number, const HalfSpace& side,
                            std::uint32_t side_number) {
  const Wireframe& wireframe = order.parts[item.kind].model.wireframe;
  const Vec3 normal = item.rotation.transpose() * side.normal;
  const double level = side.normal.dot(item.at) - side.offset;
  std::vector<std::uint32_t> near;
  wireframe.tree.search(
      [&](const Ball& ball) { return level + normal.dot(ball.center) - ball.radius < reach; },
      [&](std::uint32_t first, std::uint32_t end) {
        for (std::uint32_t k = first; k < end; ++k) {
          near.insert(near.end(), wireframe.edges[k].begin(), wireframe.edges[k].end());
        }
      });
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  work += 50 + 40 * near.size();
  for (const std::uint32_t point : near) {
    const double excess = level + normal.dot(wireframe.points[point]);
    if (excess >= reach) continue;
    contacts.push_back({number, side_number, wireframe.points[point], side, excess});
    least = std::min(least, excess);
  }
}

bool are_clear(const Order& order, const Item& a, const Item& b, Work& work) {
  ContactFinder finder{order, 0, work, -order.slack};
  finder.between(a, 0, b, 0);
  return finder.least >= -order.slack;
}

bool is_clear_of_stock(const Order& order, const Item& item, Work& work) {
  ContactFinder finder{order, 0, work, -order.slack};
  finder.on_stock(item, 0, 0);
  return finder.least >= -order.slack;
}

}  // namespace orbpack::nesting
