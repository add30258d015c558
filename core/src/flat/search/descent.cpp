#include "flat/search/descent.h"

namespace orbpack::flat {
namespace {

// A descent ends after so many steps, or so many that fail, or one that leaves so much of the cost.
constexpr int most_steps = 12;
constexpr int most_misses = 3;
constexpr double stalled_cost = 0.98;
/// Keeps a step short in a direction that no collision resists.
constexpr double damping = 0.02;
/// Radians in one step.
constexpr double widest_spin = 0.25;

// Nanoseconds.
constexpr Work per_model = 160;
constexpr Work per_neighbor = 35;
constexpr Work per_pair_of_pieces = 28;
constexpr Work per_turned_piece = 150;

}  // namespace

/// The cost at a place, and a quadratic that stands for it there: the step d that solves
/// stiffness·d = push takes it to the bottom. Its third number is the turn times the part's radius.
struct Descent::Model {
  double cost = 0;
  double deepest = 0;
  double scale = 0;
  Eigen::Matrix3d stiffness = Eigen::Matrix3d::Zero();
  Vec3 push = Vec3::Zero();

  /// The sides of the window hold what is pushed against them.
  Vec3 step(const Bounds2& box, const Bounds2& window, double slack) const {
    Eigen::Matrix3d held = stiffness / scale + damping * Eigen::Matrix3d::Identity();
    for (const int k : {0, 1}) {
      const double room =
          push[k] < 0 ? box.min()[k] - window.min()[k] : window.max()[k] - box.max()[k];
      if (room <= slack) held(k, k) += 1e4;
    }
    return held.inverse() * push / scale;
  }
};

Descent::Descent(const Shapes& shapes, const Board& board, const Tuning& tuning, double top,
                 double skin, std::span<const float> weights, Work& work)
    : shapes_(shapes),
      board_(board),
      tuning_(tuning),
      top_(top),
      skin_(skin),
      slack_(shapes.order().slack),
      toll_(tuning.toll * shapes.order().size),
      weights_(weights),
      work_(work) {}

bool Descent::fits(const Body& body) const {
  return (body.shape->box().sizes() - window(body.sheet).sizes()).maxCoeff() <= slack_;
}

void Descent::confine(Body& body) const {
  const Bounds2 room = window(body.sheet);
  const Bounds2& box = body.shape->box();
  body.at = body.at.cwiseMin(room.max() - box.max()).cwiseMax(room.min() - box.min());
}

// Within about a skin, the cost rounds off to a square.
double Descent::cost_of(double depth) const {
  const double share = depth / (depth + skin_);
  return share * (depth + toll_ * share);
}

/// The cost's slope over the depth.
double Descent::stiffness_of(double depth) const {
  const double inverse = 1 / (depth + skin_);
  return inverse * (1 + skin_ * inverse * (1 + 2 * toll_ * inverse));
}

/// Its cost is the sum of the squared depths.
Descent::Model Descent::model_against(const Body& body, const Board::Neighbor& other,
                                      bool spins) const {
  const Shape& shape = *body.shape;
  found_.resize(std::max(found_.size(), shape.pieces.size() * other.shape.pieces.size()));
  const auto [count, tested] =
      find_penetrations(shape.view(), other.shape.view(), other.offset.x(), other.offset.y(),
                        other.clearance + skin_, found_.data());
  work_ += per_neighbor + per_pair_of_pieces * tested;
  Model model;
  for (const auto& [depth, x, y, own, ours, theirs] : std::span(found_).first(count)) {
    Vec3 slope(x, y, 0);
    if (spins) {
      const Vec2 way(x, y);
      const Vec2 lever = own ? Vec2(support(*theirs, way) - other.offset) : support(*ours, -way);
      slope.z() = cross(lever, way) / shapes_.order().kinds[shape.kind].radius;
    }
    model.cost += depth * depth;
    model.deepest = std::max(model.deepest, depth);
    model.stiffness += slope.lazyProduct(slope.transpose());
    model.push += depth * slope;
  }
  return model;
}

Descent::Model Descent::model_at(const Body& body, std::uint32_t self, bool spins) const {
  Model model;
  work_ += per_model;
  const Bounds2 shifts = grown(Bounds2(Vec2::Zero()), skin_);
  board_.for_each_near(body, self, shifts, [&](const Board::Neighbor& other) {
    const Model pair = model_against(body, other, spins);
    if (pair.cost == 0) return;
    const double weight = other.number == Board::wall ? weights_.back() : weights_[other.number];
    const double depth = std::sqrt(pair.cost);
    const double spring = weight * stiffness_of(depth);
    model.cost += weight * cost_of(depth);
    model.deepest = std::max(model.deepest, pair.deepest);
    model.scale += spring;
    model.stiffness += spring * pair.stiffness;
    model.push += spring * pair.push;
  });
  return model;
}

void Descent::for_each_collision(std::uint32_t number,
                                 const std::function<void(std::uint32_t, double)>& visit) const {
  const Body& body = board_[number];
  work_ += per_model;
  board_.for_each_near(body, number, Bounds2(Vec2::Zero()), [&](const Board::Neighbor& other) {
    const Model pair = model_against(body, other, false);
    if (pair.deepest > skin_ + slack_) visit(other.number, cost_of(std::sqrt(pair.cost)));
  });
}

// A step that fails has met other parts, and is taken again with their springs added.
Candidate Descent::descend(Body body, std::uint32_t self, bool spins, double rival) const {
  const Kind& kind = shapes_.order().kinds[body.shape->kind];
  const Bounds2 room = window(body.sheet);
  Model model = model_at(body, self, spins);
  for (int step = 0, misses = 0; step < most_steps && model.deepest > skin_ / 2; ++step) {
    if (step >= 2 && model.cost > tuning_.hopeless * rival) break;
    Vec3 move = model.step(body.box(), room, slack_);
    Body trial{body.shape, body.sheet, body.at + move.head<2>()};
    if (spins) {
      const double angle = std::clamp(move.z() / kind.radius, -widest_spin, widest_spin);
      const Rotation turn = Eigen::Rotation2Dd(angle) * body.shape->orientation.turn;
      trial.shape = shapes_.of(trial.shape->kind, kind.tilted(turn));
      work_ += per_turned_piece * (trial.shape->pieces.size() + 2);
      if (!fits(trial)) trial.shape = body.shape;
      move.z() = trial.shape == body.shape ? 0 : angle * kind.radius;
    }
    confine(trial);
    move.head<2>() = trial.at - body.at;
    const Model next = model_at(trial, self, spins);
    if (next.cost < model.cost) {
      const bool stalled = next.cost > stalled_cost * model.cost;
      body = std::move(trial);
      model = next;
      if (stalled) break;
      continue;
    }
    if (++misses == most_misses) break;
    model.stiffness += next.stiffness;
    model.push += next.push + next.stiffness * move;
    model.scale += next.scale;
  }
  return {std::move(body), model.deepest > skin_ + slack_ ? model.cost : 0};
}

}  // namespace orbpack::flat
