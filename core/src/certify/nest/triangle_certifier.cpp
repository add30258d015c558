#include "certify/nest/triangle_certifier.h"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "certify/nest/penetration.h"
#include "orbpack/errors.h"
#include "parts/problem.h"

namespace orbpack::checking {
namespace {

constexpr double analytic_share = 1e-9;
constexpr double mesh_share = 1e-6;
/// For the wall of a stock that is not analytic: above single precision, and below the promise.
constexpr double wall_share = 3e-7;

double half_size(const Container& container) { return container.bounds().sizes().maxCoeff() / 2; }

/// The middle of the longest of some chords through the part.
Vec3 point_within(const Container& part, std::span<const Corners> triangles) {
  constexpr std::size_t chords = 16;
  Vec3 inner = triangles[0][0];
  std::vector<double> ends;
  for (std::size_t k = 0; k < triangles.size(); k += 1 + triangles.size() / chords) {
    const Vec3 from = 0.3 * triangles[k][0] + 0.33 * triangles[k][1] + 0.37 * triangles[k][2];
    const Vec3 along = unit_normal(triangles[k]);
    if (along.isZero()) continue;
    part.crossings(from, along, ends);
    if (ends.empty()) continue;
    const Vec3 middle = from + (ends[0] + ends[1]) / 2 * along;
    if (part.distance(middle) > part.distance(inner)) inner = middle;
  }
  return inner;
}

/// Drops the violations that have no depth left, and sorts the others. Returns the greatest depth.
template <class Type>
double keep_certain(std::vector<Type>& violations) {
  std::erase_if(violations, [](const Type& violation) { return violation.depth <= 0; });
  std::ranges::stable_sort(violations, std::greater(), &Type::depth);
  return violations.empty() ? 0 : violations.front().depth;
}

}  // namespace

TriangleCertifier::TriangleCertifier(const NestProblem& problem, const PartSurfaces& surfaces)
    : container_(*nesting::stock_of(problem).container),
      parts_(problem.parts),
      wall_oversize_(nesting::stock_of(problem).deviation),
      traits_(container_.traits()),
      rules_(problem.rules) {
  const NestStock& stock = nesting::stock_of(problem);
  if (stock.wall.triangles.empty() && !traits_.convex) {
    throw InputError("a stock that is not convex needs the triangles of its wall");
  }
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    solids_.push_back(solid_of(parts_[k], surfaces[k]));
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

TriangleCertifier::Solid TriangleCertifier::solid_of(const NestPart& part,
                                                     const PartSurface& surface) const {
  const auto inside = surface.material;
  Matter matter(surface.whole, [inside](const Vec3& x) { return inside->distance(x); });
  const Vec3 inner = point_within(*inside, matter.tree.triangles());
  const double own = part.analytic ? 0 : std::min(2 * half_size(*inside), half_size(container_));
  return {std::move(matter), surface.whole.vertices, inner, surface.deviation,
          std::max(analytic_share * half_size(container_), mesh_share * own)};
}

Bounds TriangleCertifier::extent_of(const PlacedPart& placed) const {
  const SurfaceTree& tree = solids_[placed.part].matter.tree;
  Bounds box;
  for (int k = 0; k < 3; ++k) {
    const Vec3 axis = placed.pose.linear().row(k);
    box.min()[k] = -tree.farthest(-axis);
    box.max()[k] = tree.farthest(axis);
  }
  return box.translate(placed.pose.translation());
}

double TriangleCertifier::wall_tolerance(const PlacedPart& placed) const {
  return std::max(solids_[placed.part].tolerance,
                  traits_.analytic ? 0 : wall_share * half_size(container_));
}

bool TriangleCertifier::spans_plate(const PlacedPart& placed) const {
  if (!plate_) return false;
  const SurfaceTree& tree = solids_[placed.part].matter.tree;
  const Vec3 up = placed.pose.linear().transpose() * plate_->normal;
  const double level = plate_->normal.dot(placed.pose.translation());
  return std::max(std::abs(level + tree.farthest(up) - plate_->high),
                  std::abs(level - tree.farthest(-up) - plate_->low)) <= wall_tolerance(placed);
}

double TriangleCertifier::margin_of(const PlacedPart& placed, double reach) const {
  const Solid& solid = solids_[placed.part];
  const bool in_plate = spans_plate(placed);
  const double error = traits_.deviation + solid.deviation;
  double least = reach + error;
  if (const std::optional<Matter>& wall = in_plate ? outline_ : wall_) {
    least = clearance(*wall, solid.matter, placed.pose, least, wall_tolerance(placed));
  } else {
    // A convex stock holds a part if it holds its corners.
    const Container& convex = in_plate ? *plate_->tall : container_;
    for (const Vec3& x : solid.corners) {
      least = std::min(least, convex.distance(placed.pose * x));
    }
  }
  const bool inside = container_.encloses(placed.pose * solid.inner_point);
  return inside ? least - error : std::min(least, -solid.matter.depth(solid.inner_point));
}

double TriangleCertifier::gap_of(const PlacedPart& a, const PlacedPart& b, double reach) const {
  const Solid& first = solids_[a.part];
  const Solid& second = solids_[b.part];
  const double tolerance = std::max(first.tolerance, second.tolerance);
  const Pose pose = a.pose.inverse() * b.pose;
  const double slab = slab_between(first.matter, second.matter, pose);
  const double error = first.deviation + second.deviation;
  if (slab - error >= reach - tolerance) return std::min(slab - error, reach);
  return clearance(first.matter, second.matter, pose, reach + error, tolerance) - error;
}

void TriangleCertifier::check_pairs(std::span<const PlacedPart> placements,
                                    std::span<const Bounds> boxes, double spare,
                                    NestCertificate& certificate) const {
  const double horizon =
      rules_.gap + spare + 2 * std::ranges::max_element(solids_, {}, &Solid::deviation)->deviation;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t j = 1; j < boxes.size(); ++j) {
    const Bounds near(boxes[j].min().array() - horizon, boxes[j].max().array() + horizon);
    for (std::size_t i = 0; i < j; ++i) {
      if (near.intersects(boxes[i])) pairs.emplace_back(i, j);
    }
  }
  certificate.least_gap = boxes.size() > 1 ? rules_.gap + spare : HUGE_VAL;
  // Each batch, twice as large as the last, looks no farther than the least gap so far.
  std::vector<double> gaps(pairs.size());
  for (std::size_t begin = 0, end = 0; begin < pairs.size(); begin = end) {
    end = std::min(2 * begin + 2, pairs.size());
    const double reach = std::max(rules_.gap, certificate.least_gap);
    tbb::parallel_for(begin, end, [&](std::size_t k) {
      gaps[k] = gap_of(placements[pairs[k].first], placements[pairs[k].second], reach);
    });
    for (std::size_t k = begin; k < end; ++k) {
      const auto [i, j] = pairs[k];
      certificate.least_gap = std::min(certificate.least_gap, gaps[k]);
      if (rules_.gap - gaps[k] >
          std::max(solids_[placements[i].part].tolerance, solids_[placements[j].part].tolerance)) {
        certificate.overlaps.push_back({i, j, rules_.gap - gaps[k]});
      }
    }
  }
}

// The checks count every error against the nest. These two count it in its favor, so that what is
// left of a depth is certain.

void TriangleCertifier::measure_overlaps(std::span<const PlacedPart> placements,
                                         NestCertificate& certificate) const {
  std::vector<Overlap>& overlaps = certificate.overlaps;
  if (overlaps.empty()) return;
  std::vector<bool> convex(solids_.size());
  for (std::size_t k = 0; k < solids_.size(); ++k) {
    convex[k] = is_convex(solids_[k].matter.tree, solids_[k].tolerance + parts_[k].oversize / 4);
  }
  std::vector<double> errors(overlaps.size());
  tbb::parallel_for(std::size_t{0}, overlaps.size(), [&](std::size_t k) {
    const PlacedPart& a = placements[overlaps[k].first];
    const PlacedPart& b = placements[overlaps[k].second];
    const Solid& first = solids_[a.part];
    const Solid& second = solids_[b.part];
    const double mending = first.deviation + second.deviation;
    double depth = overlaps[k].depth - mending;
    if (depth > rules_.gap) {
      const Pose pose = a.pose.inverse() * b.pose;
      const double penetration =
          convex[a.part] && convex[b.part]
              ? convex_penetration(first.corners, second.corners, pose)
              : local_penetration(first.matter, second.matter, pose, first.tolerance);
      depth = std::max(depth, rules_.gap + penetration);
    }
    errors[k] = mending + parts_[a.part].oversize + parts_[b.part].oversize;
    overlaps[k].depth = depth - errors[k];
  });
  for (std::size_t k = 0; k < overlaps.size(); ++k) {
    const auto& [first, second, depth] = overlaps[k];
    if (depth <= 0) certificate.violations.emplace_back(TooNear{first, second, errors[k]});
  }
  certificate.least_gap = rules_.gap - keep_certain(overlaps);
}

void TriangleCertifier::measure_protrusions(std::span<const PlacedPart> placements,
                                            NestCertificate& certificate) const {
  std::vector<Protrusion>& protrusions = certificate.protrusions;
  if (protrusions.empty()) return;
  std::vector<double> errors(protrusions.size());
  tbb::parallel_for(std::size_t{0}, protrusions.size(), [&](std::size_t k) {
    const PlacedPart& placed = placements[protrusions[k].ball];
    const Solid& solid = solids_[placed.part];
    const double mending = traits_.deviation + solid.deviation;
    double depth = protrusions[k].depth - mending;
    // In a convex stock, the corners have told the whole depth.
    if (const auto& wall = spans_plate(placed) ? outline_ : wall_; wall && depth > rules_.margin) {
      depth = std::max(depth, rules_.margin + local_penetration(*wall, solid.matter, placed.pose,
                                                                solid.tolerance));
    }
    errors[k] = mending + wall_oversize_ + parts_[placed.part].oversize;
    protrusions[k].depth = depth - errors[k];
  });
  for (std::size_t k = 0; k < protrusions.size(); ++k) {
    const auto& [placement, depth] = protrusions[k];
    if (depth <= 0) certificate.violations.emplace_back(TooNear{placement, {}, errors[k]});
  }
  certificate.least_margin = rules_.margin - keep_certain(protrusions);
}

NestCertificate TriangleCertifier::check(std::span<const PlacedPart> placements,
                                         bool measure) const {
  const double spare = measure ? smallest_size_ / 10 : 0;
  std::vector<Bounds> boxes(placements.size());
  std::vector<double> margins(placements.size());
  tbb::parallel_for(std::size_t{0}, placements.size(), [&](std::size_t k) {
    boxes[k] = extent_of(placements[k]);
    margins[k] = margin_of(placements[k], rules_.margin + spare);
  });

  NestCertificate certificate;
  certificate.least_margin = std::ranges::min(margins);
  for (std::size_t k = 0; k < placements.size(); ++k) {
    certificate.extent.extend(boxes[k]);
    const double depth = rules_.margin - margins[k];
    if (depth > wall_tolerance(placements[k])) certificate.protrusions.push_back({k, depth});
  }
  check_pairs(placements, boxes, spare, certificate);
  std::ranges::stable_sort(certificate.overlaps, std::greater(), &Overlap::depth);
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

}  // namespace orbpack::checking
