#include "orbpack/certify_cut.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "certify/cut/separation.h"
#include "certify/nest/turns.h"
#include "certify/tolerance.h"
#include "orbpack/errors.h"
#include "run/threads.h"

namespace orbpack {
namespace checking {
namespace {

void require_known(const char* subject, std::size_t number, const char* relation, std::size_t index,
                   std::size_t count) {
  if (index < count) return;
  throw InputError(fmt::format("{} {} is {} {}, but there are {}", subject, number + 1, relation,
                               index + 1, count));
}

void require_well_formed(const CutProblem& problem, const CutPlan& plan) {
  constexpr double stored_rounding = 1e-8;
  for (std::size_t k = 0; k < plan.sheets.size(); ++k) {
    require_known("sheet", k, "of kind", plan.sheets[k].kind, problem.sheets.size());
  }
  for (std::size_t k = 0; k < plan.placements.size(); ++k) {
    const auto& [part, sheet, pose] = plan.placements[k];
    require_known("placement", k, "of part", part, problem.parts.size());
    require_known("placement", k, "on sheet", sheet, plan.sheets.size());
    if (!pose.matrix().allFinite() || !pose.linear().isUnitary(stored_rounding)) {
      throw InputError(fmt::format(
          "placement {} scales or shears its part, or its turn has fewer than nine digits", k + 1));
    }
  }
}

/// `grain` is the angle that lays the part's longest side along x.
bool keeps_turn(const CutPart& part, double grain, const Pose2& pose) {
  Eigen::Matrix3d rotation = Eigen::Matrix3d::Identity();
  rotation.topLeftCorner<2, 2>() = pose.linear();
  if (is_mirrored(pose)) {
    if (!part.flip) return false;
    rotation.col(0) *= -1;
    grain = -grain;
  }
  if (part.turn.rule != Turn::Rule::grain) return keeps_rule(rotation, part.turn);
  return keeps_rule(rotation * Eigen::AngleAxisd(-grain, Vec3::UnitZ()), {Turn::Rule::z, 180});
}

class CutCertifier {
 public:
  CutCertifier(const CutProblem& problem, const CutPlan& plan)
      : problem_(problem),
        plan_(plan),
        parts_(problem.parts.size()),
        kinds_(problem.sheets.size()),
        sheets_(plan.sheets.size()) {
    for (const UsedSheet& sheet : plan.sheets) ++kinds_[sheet.kind].used;
    for (std::size_t k = 0; k < plan.placements.size(); ++k) {
      ++parts_[plan.placements[k].part].used;
      sheets_[plan.placements[k].sheet].placements.push_back(k);
    }
    tbb::parallel_for(std::size_t{0}, parts_.size(), [&](std::size_t k) { prepare_part(k); });
    tbb::parallel_for(std::size_t{0}, kinds_.size(), [&](std::size_t k) { prepare_kind(k); });
    tbb::parallel_for(std::size_t{0}, sheets_.size(), [&](std::size_t k) { prepare_sheet(k); });
    for (const PartFacts& part : parts_) {
      if (part.used > 0) spare_ = std::min(spare_, size_of(part.material) / 10);
    }
  }

  CutCertificate certificate() const {
    CutCertificate result{HUGE_VAL, HUGE_VAL, {}, {}};
    for (const SheetFacts& sheet : sheets_) result.extents.push_back(sheet.extent);
    check_distances(result);
    check_placements(result.violations);
    check_counts(result.violations);
    return result;
  }

 private:
  struct PartFacts {
    std::size_t used = 0;
    Material material;
    double grain = 0;
  };
  struct KindFacts {
    std::size_t used = 0;
    Material outside;
  };
  struct SheetFacts {
    std::vector<std::size_t> placements;
    planar::BoxTree tree;
    Bounds2 extent;
    /// What its parts have to agree with: the thickness of its kind, or else the one stated, or
    /// else that of its first part that has one.
    std::optional<double> thickness;
  };
  /// Of one placement, to its sheet and to the later placements.
  struct Distances {
    double margin = HUGE_VAL;
    double gap = HUGE_VAL;
    std::vector<PartOverlap> overlaps;
  };

  static double size_of(const Material& material) {
    return material.tree().bounds().sizes().maxCoeff();
  }

  void prepare_part(std::size_t k) {
    if (parts_[k].used == 0) return;
    const CutPart& part = problem_.parts[k];
    if (!(area_of(part.profile.region) > 0)) {
      throw InputError(fmt::format("part {} has no area", k + 1));
    }
    parts_[k].material = Material::inside(part.profile.region);
    if (part.turn.rule == Turn::Rule::grain) parts_[k].grain = grain_angle(part.profile.region);
  }

  void prepare_kind(std::size_t k) {
    if (kinds_[k].used == 0) return;
    if (!(area_of(problem_.sheets[k].region) > 0)) {
      throw InputError(fmt::format("sheet {} has no area", k + 1));
    }
    kinds_[k].outside = Material::outside(problem_.sheets[k].region);
  }

  void prepare_sheet(std::size_t number) {
    SheetFacts& sheet = sheets_[number];
    sheet.tree = planar::BoxTree(sheet.placements, [&](std::size_t k) { return box_of(k); });
    sheet.thickness = problem_.sheets[plan_.sheets[number].kind].thickness;
    if (!sheet.thickness) sheet.thickness = plan_.sheets[number].thickness;
    for (const std::size_t k : sheet.placements) {
      material_of(k).extend(sheet.extent, plan_.placements[k].pose);
      if (!sheet.thickness) sheet.thickness = problem_.parts[plan_.placements[k].part].thickness;
    }
  }

  const Material& material_of(std::size_t k) const {
    return parts_[plan_.placements[k].part].material;
  }
  Bounds2 box_of(std::size_t k) const {
    return placed_box(plan_.placements[k].pose, material_of(k).tree().bounds());
  }
  const Material& outside_of(std::size_t k) const {
    return kinds_[plan_.sheets[plan_.placements[k].sheet].kind].outside;
  }
  double tolerance_of(std::size_t k) const {
    return analytic_tolerance * size_of(outside_of(k)) / 2;
  }

  Distances distances_of(std::size_t k) const {
    constexpr std::size_t most_overlaps = 16;  // Or a heap of parts would take quadratic time.
    const NestRules& rules = problem_.rules;
    const Pose2& pose = plan_.placements[k].pose;
    const SheetFacts& sheet = sheets_[plan_.placements[k].sheet];
    const double tolerance = tolerance_of(k);
    Distances found;
    found.margin =
        separation(material_of(k), pose, outside_of(k), rules.margin + spare_, tolerance);
    if (sheet.placements.size() < 2) return found;

    found.gap = rules.gap + spare_;
    sheet.tree.any_meeting(planar::grown(box_of(k), found.gap), [&](std::size_t neighbor) {
      const std::size_t j = sheet.placements[neighbor];
      if (j <= k) return false;
      const double gap =
          separation(material_of(k), plan_.placements[j].pose.inverse(Eigen::Affine) * pose,
                     material_of(j), std::max(found.gap, rules.gap), tolerance);
      found.gap = std::min(found.gap, gap);
      if (rules.gap - gap > tolerance) found.overlaps.push_back({k, j, rules.gap - gap});
      return found.overlaps.size() == most_overlaps;
    });
    return found;
  }

  void check_distances(CutCertificate& result) const {
    std::vector<Distances> all(plan_.placements.size());
    tbb::parallel_for(std::size_t{0}, all.size(), [&](std::size_t k) { all[k] = distances_of(k); });
    std::vector<PartOverlap> overlaps;
    std::vector<PartProtrusion> protrusions;
    for (std::size_t k = 0; k < all.size(); ++k) {
      result.least_gap = std::min(result.least_gap, all[k].gap);
      result.least_margin = std::min(result.least_margin, all[k].margin);
      overlaps.insert(overlaps.end(), all[k].overlaps.begin(), all[k].overlaps.end());
      const double depth = problem_.rules.margin - all[k].margin;
      if (depth > tolerance_of(k)) protrusions.push_back({k, depth});
    }
    std::ranges::stable_sort(overlaps, std::greater(), &PartOverlap::depth);
    std::ranges::stable_sort(protrusions, std::greater(), &PartProtrusion::depth);
    result.violations.assign(overlaps.begin(), overlaps.end());
    result.violations.insert(result.violations.end(), protrusions.begin(), protrusions.end());
  }

  void check_placements(std::vector<Violation>& violations) const {
    std::vector<WrongThickness> misplaced;
    for (std::size_t k = 0; k < plan_.placements.size(); ++k) {
      const auto& [number, sheet, pose] = plan_.placements[k];
      const CutPart& part = problem_.parts[number];
      if (!keeps_turn(part, parts_[number].grain, pose)) violations.emplace_back(WrongTurn{k});
      if (!problem_.agree(part.thickness, sheets_[sheet].thickness)) misplaced.push_back({k});
    }
    violations.insert(violations.end(), misplaced.begin(), misplaced.end());
  }

  void check_counts(std::vector<Violation>& violations) const {
    for (std::size_t k = 0; k < parts_.size(); ++k) {
      const std::size_t placed = parts_[k].used;
      const std::size_t quantity = problem_.parts[k].quantity.value_or(placed);
      if (placed != quantity) violations.emplace_back(WrongCount{k, placed, quantity});
    }
    for (std::size_t k = 0; k < kinds_.size(); ++k) {
      const std::size_t used = kinds_[k].used;
      const std::size_t count = problem_.sheets[k].count.value_or(used);
      if (used > count) violations.emplace_back(TooManySheets{k, used, count});
    }
  }

  const CutProblem& problem_;
  const CutPlan& plan_;
  std::vector<PartFacts> parts_;
  std::vector<KindFacts> kinds_;
  std::vector<SheetFacts> sheets_;
  double spare_ = HUGE_VAL;  ///< How far beyond the gap and the margin distances are measured.
};

}  // namespace
}  // namespace checking

bool CutCertificate::valid() const {
  return std::ranges::all_of(violations, [](const Violation& violation) {
    const auto* count = std::get_if<WrongCount>(&violation);
    return count != nullptr && count->placed < count->quantity;
  });
}

CutCertificate certify_cut(const CutProblem& problem, const CutPlan& plan, int threads) {
  checking::require_well_formed(problem, plan);
  CutCertificate certificate;
  run_on_threads(threads,
                 [&] { certificate = checking::CutCertifier(problem, plan).certificate(); });
  return certificate;
}

}  // namespace orbpack
