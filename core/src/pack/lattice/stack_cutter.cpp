#include "pack/lattice/stack_cutter.h"

#include <algorithm>

namespace orbpack {
namespace {

using Corners = std::array<Vec3, 8>;
using LetterCounts = std::array<std::size_t, 3>;

// No node is kept within the depth of a chord's ends or of the bounds, but those may be
// approximate.
constexpr double inset_share = 0.9;

long at_least(double x) { return static_cast<long>(std::ceil(x)); }
long at_most(double x) { return static_cast<long>(std::floor(x)); }

Corners corners_in(const Pose& pose, const Bounds& box) {
  const Pose inverse = pose.inverse();
  Corners corners;
  for (int k = 0; k < 8; ++k) corners[k] = inverse * box.corner(static_cast<Bounds::CornerType>(k));
  return corners;
}

/// The range of y in which the plane at height z meets a box. It is empty if they do not meet.
std::pair<double, double> section(const Corners& corners, double z) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (int from = 0; from < 8; ++from) {
    for (const int axis_bit : {1, 2, 4}) {
      const Vec3& a = corners[from];
      const Vec3& b = corners[from ^ axis_bit];
      if (a.z() > z || b.z() <= z) continue;
      const double y = std::lerp(a.y(), b.y(), (z - a.z()) / (b.z() - a.z()));
      low = std::min(low, y);
      high = std::max(high, y);
    }
  }
  return {low, high};
}

/// The letters, no two neighbors alike, with the most nodes in all: by dynamic programming.
void choose_letters(std::vector<LetterCounts> counts, Cut& cut) {
  const auto better_other = [](const LetterCounts& totals, std::size_t letter) {
    const std::size_t next = (letter + 1) % 3;
    const std::size_t last = (letter + 2) % 3;
    return totals[last] > totals[next] ? last : next;
  };
  if (counts.empty()) return;
  for (std::size_t layer = counts.size() - 1; layer-- > 0;) {
    const LetterCounts& above = counts[layer + 1];
    for (std::size_t letter = 0; letter < 3; ++letter) {
      counts[layer][letter] += above[better_other(above, letter)];
    }
  }
  std::size_t letter = std::max_element(counts[0].begin(), counts[0].end()) - counts[0].begin();
  cut.count = counts[0][letter];
  for (std::size_t layer = 0; layer < counts.size(); ++layer) {
    if (layer > 0) letter = better_other(counts[layer], letter);
    cut.layers += static_cast<char>('A' + letter);
  }
}

}  // namespace

Work cutting_work(const Problem& problem, double radius) {
  const Vec3 nodes = problem.bounds.sizes() / problem.pitch(radius);
  const double rows = 2 * (nodes.x() * nodes.y() + nodes.y() * nodes.z() + nodes.z() * nodes.x());
  return 500 + rows * (30 + 2 * problem.distance_work());
}

LatticePose Cut::describe() const {
  const Eigen::Translation3d rise(0, 0, static_cast<double>(first_layer) * stack.layering.height);
  return {stack.rule.period.empty() ? barlow_name(layers) : stack.rule.name, layers,
          stack.pose * rise};
}

double StackCutter::excess(const Vec3& node) {
  work_ += problem_.distance_work();
  return problem_.container.distance(node) - depth_;
}

template <class Visit>
void StackCutter::for_each_run(const Row& row, long first, long last, const Visit& visit) {
  while (first <= last) {
    const double steps = excess(row.node(first)) / row.step;
    if (steps < 0) {
      first += at_least(-steps);
    } else if (problem_.traits.convex) {
      while (last > first && excess(row.node(last)) < 0) --last;
      return visit(row, first, last);
    } else {
      const long end = std::min(last, first + at_most(steps));
      visit(row, first, end);
      first = end + 1;
    }
  }
}

template <class Visit>
void StackCutter::for_each_run(const Stack& stack, long layer, char letter, const Visit& visit) {
  const Layering& layering = stack.layering;
  const Vec2& shift = layering.shifts[letter - 'A'];
  const double z = static_cast<double>(layer) * layering.height;
  const auto [low, high] = section(corners_, z);
  work_ += 60;
  if (low > high) return;
  const double inset = inset_share * depth_;
  const long last_row = at_most((high - shift.y()) / layering.next_row.y());
  for (long j = at_least((low - shift.y()) / layering.next_row.y()); j <= last_row; ++j) {
    const Vec2 start = shift + static_cast<double>(j) * layering.next_row;
    const Row row{stack.pose * Vec3(start.x(), start.y(), z), stack.pose.linear().col(0),
                  layering.step};
    problem_.container.crossings(row.origin, row.direction, crossings_);
    work_ += problem_.traits.analytic ? 30 : problem_.distance_work();
    for (std::size_t k = 1; k < crossings_.size(); k += 2) {
      for_each_run(row, at_least((crossings_[k - 1] + inset) / row.step),
                   at_most((crossings_[k] - inset) / row.step), visit);
    }
  }
}

Cut StackCutter::cut(const Stack& stack) {
  corners_ = corners_in(stack.pose, problem_.bounds);
  Bounds box;
  for (const Vec3& corner : corners_) box.extend(corner);
  Cut cut{stack, at_least((box.min().z() + inset_share * depth_) / stack.layering.height), "", 0};
  const long last_layer = at_most((box.max().z() - inset_share * depth_) / stack.layering.height);
  const auto count = [&](long layer, char letter) {
    std::size_t nodes = 0;
    for_each_run(stack, layer, letter,
                 [&](const Row&, long first, long last) { nodes += last - first + 1; });
    return nodes;
  };
  const std::string& period = stack.rule.period;
  const auto length = static_cast<long>(period.size());
  std::vector<LetterCounts> open_layers;
  for (long layer = cut.first_layer; layer <= last_layer && !problem_.stop; ++layer) {
    if (period.empty()) {
      open_layers.push_back({count(layer, 'A'), count(layer, 'B'), count(layer, 'C')});
    } else {
      cut.layers += period[(layer % length + length) % length];
      cut.count += count(layer, cut.layers.back());
    }
  }
  choose_letters(std::move(open_layers), cut);
  return cut;
}

Centers StackCutter::nodes(const Cut& cut) {
  corners_ = corners_in(cut.stack.pose, problem_.bounds);
  Centers centers;
  centers.reserve(cut.count);
  long layer = cut.first_layer;
  for (const char letter : cut.layers) {
    for_each_run(cut.stack, layer++, letter, [&](const Row& row, long first, long last) {
      for (long k = first; k <= last; ++k) centers.push_back(row.node(k));
    });
  }
  return centers;
}

}  // namespace orbpack
