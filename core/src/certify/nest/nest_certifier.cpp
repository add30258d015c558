#include "certify/nest/nest_certifier.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "certify/nest/material_check.h"
#include "certify/nest/penetration.h"
#include "certify/nest/turns.h"
#include "orbpack/errors.h"
#include "run/threads.h"

namespace orbpack {
namespace checking {
namespace {

constexpr double analytic_share = 1e-9;
constexpr double mesh_share = 1e-6;
/// For the wall of a stock that is not analytic: above single precision, and below the promise.
constexpr double wall_share = 3e-7;

double half_size(const Container& container) { return container.bounds().sizes().maxCoeff() / 2; }

/// The middle of the longest of some chords through the part.
Vec3 heart_of(const Container& part, std::span<const Corners> triangles) {
  constexpr std::size_t chords = 16;
  Vec3 heart = triangles[0][0];
  std::vector<double> ends;
  for (std::size_t k = 0; k < triangles.size(); k += 1 + triangles.size() / chords) {
    const Vec3 from = 0.3 * triangles[k][0] + 0.33 * triangles[k][1] + 0.37 * triangles[k][2];
    const Vec3 along = unit_normal(triangles[k]);
    if (along.isZero()) continue;
    part.crossings(from, along, ends);
    if (ends.empty()) continue;
    const Vec3 middle = from + (ends[0] + ends[1]) / 2 * along;
    if (part.distance(middle) > part.distance(heart)) heart = middle;
  }
  return heart;
}

/// Drops the violations that have no depth left, and sorts the others. Returns the greatest depth.
template <class Violation>
double keep_certain(std::vector<Violation>& violations) {
  std::erase_if(violations, [](const Violation& violation) { return violation.depth <= 0; });
  std::ranges::stable_sort(violations, std::greater(), &Violation::depth);
  return violations.empty() ? 0 : violations.front().depth;
}

}  // namespace

NestCertifier::NestCertifier(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PartSurface> surfaces, double gap, double margin)
    : container_(*stock.container),
      parts_(parts),
      wall_oversize_(stock.deviation),
      traits_(container_.traits()),
      gap_(gap),
      margin_(margin) {
  for (const auto& [name, length] : {std::pair{"gap", gap}, {"margin", margin}}) {
    if (!(length >= 0 && std::isfinite(length))) {
      throw InputError(fmt::format("the {} must be finite and not negative, not {}", name, length));
    }
  }
  if (stock.wall.triangles.empty() && !traits_.convex) {
    throw InputError("a stock that is not convex needs the triangles of its wall");
  }
  for (std::size_t k = 0; k < parts.size(); ++k) {
    solids_.push_back(solid_of(parts[k], surfaces[k]));
    smallest_size_ = std::min(smallest_size_, extent_of({k}).sizes().maxCoeff());
  }

  plate_ = find_plate(stock);
  if (stock.wall.triangles.empty()) return;
  const auto outside = [this](const Vec3& x) { return -container_.distance(x); };
  wall_.emplace(stock.wall, outside);
  if (!plate_) return;
  Mesh sides{stock.wall.vertices, {}};
  for (std::size_t t = 0; t < stock.wall.triangles.size(); ++t) {
    if (plate_->is_side(stock.wall, t)) sides.triangles.push_back(stock.wall.triangles[t]);
  }
  outline_.emplace(sides, outside);
}

NestCertifier::Solid NestCertifier::solid_of(const NestPart& part,
                                             const PartSurface& surface) const {
  const auto inside = surface.material();
  confirm_material(part, surface, *inside);
  Matter matter(surface.whole, [inside](const Vec3& x) { return inside->distance(x); });
  const Vec3 heart = heart_of(*inside, matter.tree.triangles());
  const double own = part.analytic ? 0 : std::min(2 * half_size(*inside), half_size(container_));
  return {std::move(matter), surface.whole.vertices, heart, surface.deviation,
          std::max(analytic_share * half_size(container_), mesh_share * own)};
}

Bounds NestCertifier::extent_of(const PlacedPart& placed) const {
  const SurfaceTree& tree = solids_[placed.part].matter.tree;
  Bounds box;
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = placed.pose.linear().row(k);
    box.min()[k] = -tree.farthest(-axis);
    box.max()[k] = tree.farthest(axis);
  }
  return box.translate(placed.pose.translation());
}

double NestCertifier::wall_tolerance(const PlacedPart& placed) const {
  return std::max(solids_[placed.part].tolerance,
                  traits_.analytic ? 0 : wall_share * half_size(container_));
}

bool NestCertifier::spans_plate(const PlacedPart& placed) const {
  if (!plate_) return false;
  const SurfaceTree& tree = solids_[placed.part].matter.tree;
  const Vec3 up = placed.pose.linear().transpose() * plate_->normal;
  const double level = plate_->normal.dot(placed.pose.translation());
  return std::max(std::abs(level + tree.farthest(up) - plate_->high),
                  std::abs(level - tree.farthest(-up) - plate_->low)) <= wall_tolerance(placed);
}

double NestCertifier::margin_of(const PlacedPart& placed, double reach) const {
  const Solid& solid = solids_[placed.part];
  const bool in_plate = spans_plate(placed);
  const double doubt = traits_.deviation + solid.deviation;
  double least = reach + doubt;
  if (const std::optional<Matter>& wall = in_plate ? outline_ : wall_) {
    least = clearance(*wall, solid.matter, placed.pose, least, wall_tolerance(placed));
  } else {
    // A convex stock holds a part if it holds its corners.
    const Container& convex = in_plate ? *plate_->tall : container_;
    for (const Vec3& x : solid.corners) {
      least = std::min(least, convex.distance(placed.pose * x));
    }
  }
  const bool inside = container_.encloses(placed.pose * solid.heart);
  return inside ? least - doubt : std::min(least, -solid.matter.depth(solid.heart));
}

double NestCertifier::gap_of(const PlacedPart& a, const PlacedPart& b, double reach) const {
  const Solid& first = solids_[a.part];
  const Solid& second = solids_[b.part];
  const double tolerance = std::max(first.tolerance, second.tolerance);
  const Pose pose = a.pose.inverse() * b.pose;
  const double slab = slab_between(first.matter, second.matter, pose);
  const double doubt = first.deviation + second.deviation;
  if (slab - doubt >= reach - tolerance) return std::min(slab - doubt, reach);
  return clearance(first.matter, second.matter, pose, reach + doubt, tolerance) - doubt;
}

void NestCertifier::check_pairs(std::span<const PlacedPart> placements,
                                std::span<const Bounds> boxes, double spare,
                                NestCertificate& certificate) const {
  const double horizon =
      gap_ + spare + 2 * std::ranges::max_element(solids_, {}, &Solid::deviation)->deviation;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t j = 1; j < boxes.size(); ++j) {
    const Bounds near(boxes[j].min().array() - horizon, boxes[j].max().array() + horizon);
    for (std::size_t i = 0; i < j; ++i) {
      if (near.intersects(boxes[i])) pairs.emplace_back(i, j);
    }
  }
  certificate.least_gap = boxes.size() > 1 ? gap_ + spare : HUGE_VAL;
  // Each batch, twice as large as the last, looks no farther than the least gap so far.
  std::vector<double> gaps(pairs.size());
  for (std::size_t begin = 0, end = 0; begin < pairs.size(); begin = end) {
    end = std::min(2 * begin + 2, pairs.size());
    const double reach = std::max(gap_, certificate.least_gap);
    tbb::parallel_for(begin, end, [&](std::size_t k) {
      gaps[k] = gap_of(placements[pairs[k].first], placements[pairs[k].second], reach);
    });
    for (std::size_t k = begin; k < end; ++k) {
      const auto [i, j] = pairs[k];
      certificate.least_gap = std::min(certificate.least_gap, gaps[k]);
      if (gap_ - gaps[k] >
          std::max(solids_[placements[i].part].tolerance, solids_[placements[j].part].tolerance)) {
        certificate.overlaps.push_back({i, j, gap_ - gaps[k]});
      }
    }
  }
}

void NestCertifier::check_order(std::span<const PlacedPart> placements,
                                NestCertificate& certificate) const {
  std::vector<std::size_t> counts(parts_.size());
  for (std::size_t k = 0; k < placements.size(); ++k) {
    const auto& [part, pose] = placements[k];
    ++counts[part];
    if (!keeps_rule(pose.linear(), parts_[part].turn))
      certificate.violations.emplace_back(WrongTurn{k});
  }
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const std::size_t quantity = parts_[part].quantity.value_or(counts[part]);
    if (counts[part] != quantity)
      certificate.violations.emplace_back(WrongCount{part, counts[part], quantity});
  }
}

// The checks count every doubt against the nest. These two count it in its favor, so that what is
// left of a depth is certain.

void NestCertifier::measure_overlaps(std::span<const PlacedPart> placements,
                                     NestCertificate& certificate) const {
  std::vector<Overlap>& overlaps = certificate.overlaps;
  if (overlaps.empty()) return;
  std::vector<bool> convex(solids_.size());
  for (std::size_t k = 0; k < solids_.size(); ++k) {
    convex[k] = is_convex(solids_[k].matter.tree, solids_[k].tolerance + parts_[k].oversize / 4);
  }
  std::vector<double> doubts(overlaps.size());
  tbb::parallel_for(std::size_t{0}, overlaps.size(), [&](std::size_t k) {
    const PlacedPart& a = placements[overlaps[k].first];
    const PlacedPart& b = placements[overlaps[k].second];
    const Solid& first = solids_[a.part];
    const Solid& second = solids_[b.part];
    const double mending = first.deviation + second.deviation;
    double depth = overlaps[k].depth - mending;
    if (depth > gap_) {
      const Pose pose = a.pose.inverse() * b.pose;
      const double penetration =
          convex[a.part] && convex[b.part]
              ? convex_penetration(first.corners, second.corners, pose)
              : local_penetration(first.matter, second.matter, pose, first.tolerance);
      depth = std::max(depth, gap_ + penetration);
    }
    doubts[k] = mending + parts_[a.part].oversize + parts_[b.part].oversize;
    overlaps[k].depth = depth - doubts[k];
  });
  for (std::size_t k = 0; k < overlaps.size(); ++k) {
    const auto& [first, second, depth] = overlaps[k];
    if (depth <= 0) certificate.violations.emplace_back(TooNear{first, second, doubts[k]});
  }
  certificate.least_gap = gap_ - keep_certain(overlaps);
}

void NestCertifier::measure_protrusions(std::span<const PlacedPart> placements,
                                        NestCertificate& certificate) const {
  std::vector<Protrusion>& protrusions = certificate.protrusions;
  if (protrusions.empty()) return;
  std::vector<double> doubts(protrusions.size());
  tbb::parallel_for(std::size_t{0}, protrusions.size(), [&](std::size_t k) {
    const PlacedPart& placed = placements[protrusions[k].ball];
    const Solid& solid = solids_[placed.part];
    const double mending = traits_.deviation + solid.deviation;
    double depth = protrusions[k].depth - mending;
    // In a convex stock, the corners have told the whole depth.
    if (const auto& wall = spans_plate(placed) ? outline_ : wall_; wall && depth > margin_) {
      depth = std::max(
          depth, margin_ + local_penetration(*wall, solid.matter, placed.pose, solid.tolerance));
    }
    doubts[k] = mending + wall_oversize_ + parts_[placed.part].oversize;
    protrusions[k].depth = depth - doubts[k];
  });
  for (std::size_t k = 0; k < protrusions.size(); ++k) {
    const auto& [placement, depth] = protrusions[k];
    if (depth <= 0) certificate.violations.emplace_back(TooNear{placement, {}, doubts[k]});
  }
  certificate.least_margin = margin_ - keep_certain(protrusions);
}

NestCertificate NestCertifier::check(std::span<const PlacedPart> placements, bool measure) const {
  if (placements.empty()) throw InputError("the nest has no parts");
  const double spare = measure ? smallest_size_ / 10 : 0;
  std::vector<Bounds> boxes(placements.size());
  std::vector<double> margins(placements.size());
  tbb::parallel_for(std::size_t{0}, placements.size(), [&](std::size_t k) {
    boxes[k] = extent_of(placements[k]);
    margins[k] = margin_of(placements[k], margin_ + spare);
  });

  NestCertificate certificate;
  certificate.least_margin = std::ranges::min(margins);
  for (std::size_t k = 0; k < placements.size(); ++k) {
    certificate.extent.extend(boxes[k]);
    const double depth = margin_ - margins[k];
    if (depth > wall_tolerance(placements[k])) certificate.protrusions.push_back({k, depth});
  }
  check_pairs(placements, boxes, spare, certificate);
  std::ranges::stable_sort(certificate.overlaps, std::greater(), &Overlap::depth);
  check_order(placements, certificate);
  if (measure) {
    measure_overlaps(placements, certificate);
    measure_protrusions(placements, certificate);
  }
  for (const auto& [first, second, depth] : certificate.overlaps)
    certificate.violations.emplace_back(PartOverlap{first, second, depth});
  for (const auto& [placement, depth] : certificate.protrusions)
    certificate.violations.emplace_back(PartProtrusion{placement, depth});
  if (!measure) return certificate;

  if (plate_) certificate.plate_thickness = plate_->thickness();
  certificate.spanning =
      std::ranges::count_if(placements, [&](const PlacedPart& it) { return spans_plate(it); });
  return certificate;
}

}  // namespace checking

bool NestCertificate::valid() const {
  return std::ranges::all_of(violations, [](const Violation& violation) {
    const auto* count = std::get_if<WrongCount>(&violation);
    return count != nullptr && count->placed < count->quantity;
  });
}

NestCertificate certify_nest(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PlacedPart> placements, double gap, double margin,
                             int threads) {
  NestCertificate certificate;
  run_on_threads(threads, [&] {
    certificate = checking::NestCertifier(stock, parts, surfaces_of(parts), gap, margin)
                      .check(with_exact_turns(parts, placements), true);
  });
  return certificate;
}

}  // namespace orbpack
