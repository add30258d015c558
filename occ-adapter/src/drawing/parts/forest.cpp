#include "drawing/parts/forest.h"

#include <algorithm>
#include <numbers>
#include <tuple>

namespace orbpack::drawing {
namespace {

std::vector<Contour> by_falling_area(std::vector<Contour> contours, const std::vector<Pen>& pens) {
  std::ranges::stable_sort(contours, {}, [&](const Contour& contour) {
    constexpr double a_little_more = 1 + 1e-4;  // A hole comes before a part that fills it.
    return -contour.area * (pens[contour.pen].role == Role::inner ? a_little_more : 1);
  });
  return contours;
}

}  // namespace

Forest::Forest(std::vector<Contour> contours, const std::vector<Pen>& pens,
               const Tolerances& tolerances, Notices& notices)
    : contours_(by_falling_area(std::move(contours), pens)),
      pens_(pens),
      tolerance_(tolerances.gap / 4),
      index_(contours_, bounds_of_curve),
      enclosures_(size()),
      children_(size() + 1) {
  const std::vector<bool> dropped = doubles(notices);
  for (std::size_t k = 0; k < size(); ++k) {
    if (!dropped[k]) children_[parent_of(k, dropped)].push_back(k);
  }
}

const Enclosure& Forest::enclosure(std::size_t k) const {
  if (!enclosures_[k]) enclosures_[k] = std::make_unique<Enclosure>(Region{contours_[k].path});
  return *enclosures_[k];
}

bool Forest::is_round(std::size_t k) const {
  constexpr double tolerance = 0.03;
  const double radius = box(k).sizes().maxCoeff() / 2;
  return std::abs(contours_[k].area / (std::numbers::pi * radius * radius) - 1) < tolerance &&
         length_of({contours_[k].path}) < (1 + tolerance) * 2 * std::numbers::pi * radius;
}

bool Forest::is_screw_hole(std::size_t k) const {
  constexpr double widest = 13;  // Millimetres.
  return box(k).sizes().x() < widest && is_round(k);
}

bool Forest::coincide(std::size_t a, std::size_t b) const {
  const auto is_along = [&](std::size_t first, std::size_t second) {
    return holds(first, second) &&
           !enclosure(first).has(contours_[second], Enclosure::Place::inside, tolerance_);
  };
  return (box(a).sizes() - box(b).sizes()).norm() < 4 * tolerance_ && is_along(a, b) &&
         is_along(b, a);
}

bool Forest::holds(std::size_t outer, std::size_t inner) const {
  return box(outer).exteriorDistance(box(inner).min()) <= 2 * tolerance_ &&
         box(outer).exteriorDistance(box(inner).max()) <= 2 * tolerance_ &&
         enclosure(outer).holds(contours_[inner], tolerance_);
}

std::vector<bool> Forest::doubles(Notices& notices) const {
  const auto rank = [&](std::size_t k) {  // The one that is most likely a cut is kept.
    return std::tuple(pen(k).style, pen(k).role == Role::unknown, contours_[k].number);
  };
  std::vector<bool> dropped(size());
  for (std::size_t a = 0; a < size(); ++a) {
    if (dropped[a]) continue;
    for (const std::size_t b : index_.near(box(a).center(), tolerance_)) {
      const bool fills_hole = pen(a).role == Role::inner && pen(b).role == Role::outer;
      if (b <= a || dropped[a] || dropped[b] || fills_hole || !coincide(a, b)) continue;
      const std::size_t spare = rank(b) < rank(a) ? a : b;
      dropped[spare] = true;
      if (pen(spare).style != Pen::Style::fill) notices.count("dropped {} drawn twice", "loop");
    }
  }
  return dropped;
}

std::size_t Forest::parent_of(std::size_t k, const std::vector<bool>& dropped) const {
  const std::vector<std::size_t> around = index_.near(box(k).center(), tolerance_);
  std::size_t parent = size();
  for (auto it = std::make_reverse_iterator(std::ranges::lower_bound(around, k));
       it != around.rend(); ++it) {
    const bool is_of_group = contours_[*it].group == contours_[k].group;
    if (dropped[*it] || (parent != size() && !is_of_group) || !holds(*it, k)) continue;
    // Where blocks overlap, a hole stays with the outline of its own.
    if (parent == size() || !holds(*it, parent)) parent = *it;
    if (is_of_group) break;
  }
  return parent;
}

std::optional<std::size_t> Forest::overlapped(std::size_t k,
                                              const std::vector<bool>& chosen) const {
  for (const std::size_t other : index_.near(box(k), 0)) {
    if (other < k && chosen[other] &&
        enclosure(other).has(contours_[k], Enclosure::Place::inside, tolerance_)) {
      return other;
    }
  }
  return std::nullopt;
}

}  // namespace orbpack::drawing
