#include "containers/combined/combination.h"

#include <algorithm>

namespace orbpack::combining {
namespace {

/// A Fibonacci number, which makes the lines a good lattice rule.
constexpr int weighing_lines = 28657;

std::vector<Extent> extents_of(const std::vector<Shared>& containers) {
  std::vector<Extent> extents;
  extents.reserve(containers.size());
  for (const Shared& container : containers) extents.push_back({container->bounds(), {}});
  return extents;
}

/// Sums the length and the first moment of chords.
struct Tally {
  double length = 0;
  Vec3 moment = Vec3::Zero();

  void add(const Container& container, const Vec3& origin, const Vec3& direction) {
    thread_local std::vector<double> ends;
    container.crossings(origin, direction, ends);
    for (std::size_t k = 1; k < ends.size(); k += 2) {
      length += ends[k] - ends[k - 1];
      moment += (ends[k] - ends[k - 1]) * (origin + (ends[k] + ends[k - 1]) / 2 * direction);
    }
  }
};

}  // namespace

Group::Group(std::vector<Shared> containers)
    : members(std::move(containers)), tree(extents_of(members)) {}

double Group::depth(const Vec3& x, double floor) const {
  double best = floor;
  // A member whose box does not hold x is at least as far away as that box.
  tree.search([&](const Extent& it) { return it.box.exteriorDistance(x) <= std::max(-best, 0.0); },
              [&](std::uint32_t k) { best = std::max(best, members[k]->distance(x)); });
  return best;
}

bool Group::encloses(const Vec3& x) const {
  bool enclosed = false;
  near(x, 0, [&](std::uint32_t k) { enclosed = enclosed || members[k]->encloses(x); });
  return enclosed;
}

void Group::add_chords(const Vec3& origin, const Vec3& direction, int weight,
                       Chords& chords) const {
  std::vector<double> ends;
  tree.along({origin, direction}, [&](std::uint32_t k) {
    members[k]->crossings(origin, direction, ends);
    chords.add(ends, weight);
  });
}

Combination::Combination(std::vector<Shared> wholes, std::span<const Shared> others)
    : wholes_(std::move(wholes)) {
  traits_ = {.kind = "solid",
             .dimensions = {},
             .frame = wholes_.front()->traits().frame,
             .analytic = true,
             .query_cost = 0};
  // A query mostly reaches one container of each sort.
  for (const std::span<const Shared> sort : {std::span<const Shared>(wholes_), others}) {
    double dearest = 0;
    for (const Shared& container : sort) {
      const Traits its = container->traits();
      traits_.analytic = traits_.analytic && its.analytic;
      traits_.deviation = std::max(traits_.deviation, its.deviation);
      dearest = std::max(dearest, its.query_cost);
    }
    constexpr double lookup_cost = 30;
    traits_.query_cost += dearest + lookup_cost;
  }
  const auto is_mesh = [](const Shared& it) { return it->traits().kind == "mesh"; };
  if (std::ranges::any_of(wholes_, is_mesh)) traits_.kind = "mesh";
}

const Combination::Mass& Combination::mass() const {
  std::call_once(weighed_, [this] { mass_ = weigh(); });
  return mass_;
}

/// Lines only measure what the wholes lose, so the result is exact if they lose nothing.
Combination::Mass Combination::weigh() const {
  const Group wholes(wholes_);
  Tally before;
  Tally after;
  for_lines_through(wholes.tree.bounds(), weighing_lines, [&](const Vec3& origin, const Vec3& way) {
    const double length = before.length;
    wholes.tree.along({origin, way},
                      [&](std::uint32_t k) { before.add(*wholes_[k], origin, way); });
    if (before.length > length) after.add(*this, origin, way);
  });

  Mass mass;
  for (const Shared& whole : wholes_) {
    mass.volume += whole->volume();
    mass.centroid += whole->volume() * whole->centroid();
  }
  mass.centroid /= mass.volume;
  if (before.length > 0) mass.volume *= after.length / before.length;
  if (after.length > 0)
    mass.centroid += after.moment / after.length - before.moment / before.length;
  return mass;
}

}  // namespace orbpack::combining
