#include <algorithm>

#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

/// In the order of the axes, its columns are (a, 0, 0), (·, b, 0) and (·, ·, c).
using Basis = Eigen::Matrix3d;

/// Cuts are tried until they have looked at about this many nodes.
constexpr double rough_nodes = 1e4;
constexpr double exact_nodes = 1e5;
constexpr int most_cuts = 200;

class Stacker {
 public:
  Stacker(const Order& order, const Motif& motif, const AxisOrder& axes, Work& work)
      : order_(order), motif_(motif), axes_(axes), work_(work) {}

  /// Calls `visit` with each point of the lattice, through `origin`, that is in the box. Only the
  /// first `levels` vectors count. It stops when that returns false, and says whether it did not.
  template <class Visit>
  bool all_nodes(const Basis& basis, int levels, const Vec3& origin, const Bounds& box,
                 const Visit& visit) const {
    if (levels == 0) return visit(origin);
    const int axis = axes_[levels - 1];
    const Vec3 step = basis.col(levels - 1);
    const double first = std::ceil((box.min() - origin)[axis] / step[axis]);
    for (Vec3 node = origin + first * step; node[axis] <= box.max()[axis]; node += step) {
      if (!all_nodes(basis, levels - 1, node, box, visit)) return false;
    }
    return true;
  }

  /// Sets the next vector to `slide`, and as little along its own axis as keeps the parts clear.
  void sink(Basis& basis, int level, const Vec3& slide, Precision precision) const {
    const int axis = axes_[level];
    const Vec3 reach = motif_.size.array() + order_.gap;
    const auto is_clear = [&](double height, Precision how) {
      const Vec3 step = slide + height * Vec3::Unit(axis);
      for (Vec3 origin = step; origin[axis] < reach[axis]; origin += step) {
        const bool clear = all_nodes(basis, level, origin, {-reach, reach}, [&](const Vec3& node) {
          return are_clear(order_, motif_, motif_, node, how, work_);
        });
        if (!clear) return false;
      }
      return true;
    };
    const Part& part = order_.parts[motif_.items[0].kind];
    const double nearest = reach[axis] / (level == 0 ? 30 : 4);
    basis.col(level) =
        slide + closest_approach(order_, part, nearest, reach[axis], precision, is_clear) *
                    Vec3::Unit(axis);
  }

  /// The slides worth trying for the next vector, as shares of those before: none, half, and that
  /// which sinks deepest.
  std::vector<Vec3> slides(Basis basis, int level) const {
    if (level == 0) return {Vec3::Zero()};
    constexpr int steps = 6;
    Vec3 deepest = Vec3::Zero();
    double least = HUGE_VAL;
    for (int k = 0; k < (level == 1 ? 2 * steps : steps * steps); ++k) {
      const int row = k / steps;
      const Vec3 shares =
          level == 1 ? Vec3(0.5 * k / steps, 0, 0) : Vec3(Vec3(k % steps, row, 0) / steps);
      sink(basis, level, basis * shares, Precision::rough);
      if (basis(axes_[level], level) >= 0.995 * least) continue;
      least = basis(axes_[level], level);
      deepest = shares;
    }
    return deepest.isZero() ? std::vector{deepest} : std::vector<Vec3>{Vec3::Zero(), deepest};
  }

  /// Each lattice that the slides give.
  void build(Basis basis, int level, Precision precision, std::vector<Basis>& bases) const {
    if (level == 3) return bases.push_back(basis);
    for (const Vec3& shares : slides(basis, level)) {
      sink(basis, level, basis * shares, precision);
      build(basis, level + 1, precision, bases);
    }
  }

  Layout cut(const Basis& basis, const Vec3& origin, const Bounds& window) const {
    const Bounds corners(window.min().array() - order_.slack,
                         (window.max() - motif_.size).array() + order_.slack);
    Layout layout;
    all_nodes(basis, 3, origin, corners, [&](const Vec3& node) {
      motif_.put(node, layout);
      return layout.size() < 4 * max_parts;
    });
    work_ += 20 * layout.size();
    std::erase_if(layout, [&](const Item& item) { return !roughly_holds(order_, item, work_); });
    return layout;
  }

  /// Along each axis some node lies against the window's side, or in a curved stock perhaps none.
  Vec3 any_origin(const Basis& basis, const Bounds& window, Random& random) const {
    Vec3 origin = window.min();
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3 near = basis * Vec3(0, random.below(3), random.below(3));
      origin[axis] -= near[axis];
      if (order_.room.wall && random.chance(0.7))
        origin[axis] += random.uniform() * motif_.size[axis];
    }
    return origin;
  }

 private:
  const Order& order_;
  const Motif& motif_;
  AxisOrder axes_;
  Work& work_;
};

}  // namespace

Layout lattice(const Order& order, const Motif& motif, const AxisOrder& axes, const Bounds& window,
               Precision precision, Random& random, Work& work) {
  const Stacker stacker(order, motif, axes, work);
  std::vector<Basis> bases;
  stacker.build(Basis::Zero(), 0, precision, bases);
  Layout best;
  for (const Basis& basis : bases) {
    double nodes = 0;
    for (int cut = 0;
         cut < most_cuts && nodes < (precision == Precision::exact ? exact_nodes : rough_nodes);
         ++cut) {
      Layout layout = stacker.cut(basis, stacker.any_origin(basis, window, random), window);
      nodes += 2.0 * layout.size() + 10;
      if (layout.size() > best.size()) best = std::move(layout);
    }
  }
  return best;
}

}  // namespace orbpack::nesting
