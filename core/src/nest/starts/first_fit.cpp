#include "nest/starts/first_fit.h"

#include <algorithm>
#include <set>

#include "nest/overlap/contacts.h"
#include "nest/starts/patterns.h"

namespace orbpack::nesting {
namespace {

/// In a stock that is no box, about so many corners are strewn to begin with.
constexpr double strewn_corners = 8000;

/// The extreme-point method of Crainic, Perboli and Tadei (2008).
class BoxFitter {
 public:
  BoxFitter(const Order& order, const Layout& placed, Work& work) : order_(order), work_(work) {
    const Bounds& box = order.room.box;
    add_corner(box.min());
    if (order.room.wall) strew(box);
    for (const Item& item : placed) add(item);
  }

  /// Adds up to `count` parts of the kind.
  void fit(std::uint32_t kind, std::size_t count, double top, const Budget& budget) {
    const std::vector<Motif> motifs = single_motifs(order_, kind);
    // A corner that fails this kind once always will. New ones are never before the last taken,
    // unless they slid down, and those are left to the next kind.
    for (auto corner = corners_.begin();
         corner != corners_.end() && count > 0 && !budget.stopped();) {
      const Vec3 at(corner->data() + 1);
      const Motif* best = nullptr;
      for (const Motif& motif : motifs) {
        if ((best == nullptr || height(motif) < height(*best)) && takes(at, motif, top))
          best = &motif;
      }
      if (best != nullptr) {
        add({kind, best->items[0].rotation, best->items[0].at + at});
        --count;
      }
      corner = best != nullptr ? corners_.erase(corner) : std::next(corner);
    }
  }

  Layout layout;

 private:
  double height(const Motif& motif) const { return order_.room.along.cwiseAbs().dot(motif.size); }

  void add_corner(const Vec3& x) {
    corners_.insert({order_.room.along.dot(x), x.x(), x.y(), x.z()});
  }

  void strew(const Bounds& box) {
    const auto& [xs, ys, zs] = order_.room.ledges;
    for (const double x :
         xs.size() * ys.size() * zs.size() <= strewn_corners ? xs : std::set<double>()) {
      for (const double y : ys) {
        for (const double z : zs) add_corner({x, y, z});
      }
    }
    const Eigen::Array3i counts =
        (box.sizes() /
         affordable_cell(box, box.sizes().maxCoeff() / strewn_corners, strewn_corners))
            .array()
            .cast<int>() +
        1;
    for (int k = 0; k < counts.prod(); ++k) {
      const Eigen::Array3i node(k % counts.x(), k / counts.x() % counts.y(),
                                k / counts.x() / counts.y());
      add_corner(box.min().array() +
                 box.sizes().array() * node.cast<double>() / counts.cast<double>());
    }
  }

  bool overlap(const Bounds& a, const Bounds& b, int skipped_axis = -1) const {
    for (int k = 0; k < 3; ++k) {
      if (k != skipped_axis &&
          std::min(a.max()[k] - b.min()[k], b.max()[k] - a.min()[k]) <= order_.slack)
        return false;
    }
    return true;
  }

  bool takes(const Vec3& corner, const Motif& motif, double top) {
    const Room& room = order_.room;
    Vec3 limit = room.box.max();
    if (room.open_axis) limit[*room.open_axis] = top;
    if ((corner + motif.size - limit).maxCoeff() > order_.slack) return false;
    const Bounds box(corner, (corner + motif.size).array() + order_.gap);
    if (blocker_ < boxes_.size() && overlap(box, boxes_[blocker_])) return false;
    const Item item{motif.items[0].kind, motif.items[0].rotation, motif.items[0].at + corner};
    if (!roughly_holds(order_, item, work_)) return false;
    work_ += boxes_.size();
    for (blocker_ = boxes_.size(); blocker_-- > 0;) {
      if (overlap(box, boxes_[blocker_])) return false;
    }
    return is_clear_of_stock(order_, item, work_);
  }

  /// Moves a corner down an axis until it meets a box or the room's side.
  Vec3 slid(Vec3 corner, int axis) const {
    const Bounds speck(corner, corner.array() + 4 * order_.slack);
    double floor = order_.room.box.min()[axis];
    for (const Bounds& box : boxes_) {
      if (box.min()[axis] <= corner[axis] && overlap(speck, box, axis))
        floor = std::max(floor, box.max()[axis]);
    }
    work_ += 2 * boxes_.size();
    corner[axis] = std::min(corner[axis], floor);
    return corner;
  }

  void add(const Item& item) {
    layout.push_back(item);
    Bounds box = order_.parts[item.kind].box(item.rotation).translate(item.at);
    box.max().array() += order_.gap;
    boxes_.push_back(box);
    for (int axis = 0; axis < 3; ++axis) {
      Vec3 corner = box.min();
      corner[axis] = box.max()[axis];
      add_corner(corner);
      for (int other = 0; other < 3 && boxes_.size() < most_sliding; ++other) {
        if (other != axis) add_corner(slid(corner, other));
      }
    }
  }

  static constexpr std::size_t most_sliding = 3000;

  const Order& order_;
  Work& work_;
  std::vector<Bounds> boxes_;  ///< Each with the gap on its high sides.
  std::size_t blocker_ = 0;    ///< The last box that was in the way, which the next often is too.
  std::set<std::array<double, 4>> corners_;  ///< The height along the room, and the point.
};

}  // namespace

Layout first_fit(const Order& order, Layout layout, double top, const Budget& budget, Work& work) {
  const std::vector<std::uint32_t> missing = order.missing(layout);
  if (missing.empty() && order.is_fixed()) return layout;
  BoxFitter fitter(order, layout, work);
  for (auto first = missing.begin(); first != missing.end();) {
    const std::size_t count = std::count(first, missing.end(), *first);
    fitter.fit(*first, count, top, budget);
    first += std::ptrdiff_t(count);
  }
  const bool complete =
      order.missing(fitter.layout).empty() && order.holds(order.top(fitter.layout));
  for (const std::uint32_t kind : complete ? order.fillers() : std::vector<std::uint32_t>()) {
    fitter.fit(kind, max_parts - fitter.layout.size(), order.room.high, budget);
  }
  return std::move(fitter.layout);
}

}  // namespace orbpack::nesting
