#include "certify/nest/nest_certifier.h"

#include <tbb/task_arena.h>

#include <algorithm>

#include "certify/nest/turns.h"
#include "orbpack/certify_cut.h"
#include "parts/problem.h"
#include "run/threads.h"

namespace orbpack {
namespace checking {
namespace {

/// Returns `ask(certifier, placements)`, for input that may be anything.
template <class Ask>
auto ask_certifier(const NestProblem& problem, std::span<const PlacedPart> placements, int threads,
                   const Ask& ask) {
  nesting::require_sound(problem);
  if (placements.empty()) throw InputError("the nest has no parts");
  const std::vector<PlacedPart> exact = with_exact_turns(problem.parts, placements);
  std::invoke_result_t<Ask, const NestCertifier&, std::span<const PlacedPart>> answer;
  run_on_threads(threads, [&] { answer = std::invoke(ask, NestCertifier(problem), exact); });
  return answer;
}

}  // namespace

NestCertifier::NestCertifier(const NestProblem& problem)
    : problem_(problem),
      surfaces_(problem.parts),
      flat_(nesting::FlatNest::of(problem, surfaces_)) {
  if (!flat_) triangles();  // Before any tasks can wait for each other here.
}

NestCertificate NestCertifier::certify(std::span<const PlacedPart> placements) const {
  if (std::optional<NestCertificate> flat = certify_flat(placements)) return *flat;
  return with_order_checked(triangles().check(placements, true), placements);
}

std::optional<NestCertificate> NestCertifier::certify_flat(
    std::span<const PlacedPart> placements) const {
  if (!flat_) return std::nullopt;
  const CutPlan plan = flat_->plan(placements);
  if (plan.placements.size() < placements.size()) return std::nullopt;
  const CutCertificate cut = certify_cut(flat_->cut, plan, tbb::this_task_arena::max_concurrency());
  // Turns and counts are judged by the nest's own rules.
  if (violations_of<WrongTurn>(cut.violations).size() +
          violations_of<WrongCount>(cut.violations).size() <
      cut.violations.size()) {
    return std::nullopt;
  }
  NestCertificate certificate;
  certificate.least_gap = cut.least_gap - (flat_->cut.rules.gap - problem_.rules.gap);
  certificate.least_margin = cut.least_margin - (flat_->cut.rules.margin - problem_.rules.margin);
  certificate.extent = flat_->extent(plan);
  certificate.plate_thickness = flat_->thickness;
  certificate.spanning = placements.size();
  return with_order_checked(certificate, placements);
}

NestCertificate NestCertifier::check(std::span<const PlacedPart> placements) const {
  return with_order_checked(triangles().check(placements, false), placements);
}

const TriangleCertifier& NestCertifier::triangles() const {
  const std::lock_guard lock(making_triangles_);
  if (!triangles_) triangles_ = std::make_unique<TriangleCertifier>(problem_, surfaces_);
  return *triangles_;
}

NestCertificate NestCertifier::with_order_checked(NestCertificate certificate,
                                                  std::span<const PlacedPart> placements) const {
  const std::vector<NestPart>& parts = problem_.parts;
  std::vector<std::size_t> counts(parts.size());
  for (std::size_t k = 0; k < placements.size(); ++k) {
    const auto& [part, pose] = placements[k];
    ++counts[part];
    if (!keeps_rule(pose.linear(), parts[part].turn))
      certificate.violations.emplace_back(WrongTurn{k});
  }
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const std::size_t quantity = parts[part].quantity.value_or(counts[part]);
    if (counts[part] != quantity)
      certificate.violations.emplace_back(WrongCount{part, counts[part], quantity});
  }
  return certificate;
}

}  // namespace checking

bool NestCertificate::valid() const {
  return std::ranges::all_of(violations, [](const Violation& violation) {
    const auto* count = std::get_if<WrongCount>(&violation);
    return count != nullptr && count->placed < count->quantity;
  });
}

NestCertificate certify_nest(const NestProblem& problem, std::span<const PlacedPart> placements,
                             int threads) {
  return checking::ask_certifier(problem, placements, threads, &checking::NestCertifier::certify);
}

std::optional<NestCertificate> certify_flat_nest(const NestProblem& problem,
                                                 std::span<const PlacedPart> placements,
                                                 int threads) {
  return checking::ask_certifier(problem, placements, threads,
                                 &checking::NestCertifier::certify_flat);
}

NestCertificate certify_nest(const NestStock& stock, std::span<const NestPart> parts,
                             std::span<const PlacedPart> placements, double gap, double margin,
                             int threads) {
  return certify_nest({{stock}, {parts.begin(), parts.end()}, {gap, margin}}, placements, threads);
}

}  // namespace orbpack
