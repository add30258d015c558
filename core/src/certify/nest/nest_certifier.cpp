#include "certify/nest/nest_certifier.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "certify/nest/material_check.h"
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

void require_rigid(std::span<const PlacedPart> placements, std::size_t kinds) {
  if (placements.empty()) throw InputError("the nest has no parts");
  for (std::size_t k = 0; k < placements.size(); ++k) {
    const auto& [part, pose] = placements[k];
    if (part >= kinds) {
      throw InputError(
          fmt::format("placement {} is of part {}, but there are {}", k + 1, part + 1, kinds));
    }
    if (!std::isfinite(pose.matrix().squaredNorm()) || !pose.linear().isUnitary(analytic_share) ||
        pose.linear().determinant() < 0) {
      throw InputError(fmt::format("placement {} scales, shears or mirrors its part", k + 1));
    }
  }
}

}  // namespace

NestCertifier::NestCertifier(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PartSurface> surfaces, double gap, double margin)
    : container_(*stock.container), traits_(container_.traits()), gap_(gap), margin_(margin) {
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

NestCertificate NestCertifier::check(std::span<const PlacedPart> placements, bool measure) const {
  require_rigid(placements, solids_.size());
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
  std::ranges::stable_sort(certificate.protrusions, std::greater(), &Protrusion::depth);
  return certificate;
}

}  // namespace checking

NestCertificate certify_nest(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PlacedPart> placements, double gap, double margin,
                             int threads) {
  NestCertificate certificate;
  run_on_threads(threads, [&] {
    certificate = checking::NestCertifier(stock, parts, surfaces_of(parts), gap, margin)
                      .check(placements, true);
  });
  return certificate;
}

}  // namespace orbpack
