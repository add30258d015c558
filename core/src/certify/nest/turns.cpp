#include "certify/nest/turns.h"

#include <fmt/core.h>

#include <numbers>

#include "orbpack/certify_nest.h"
#include "orbpack/errors.h"

namespace orbpack {
namespace checking {
namespace {

using Eigen::Matrix3d;

/// Rounding to six decimals leaves no entry further than this from that of the nearest rotation.
constexpr double printed_rounding = 1.5e-6;
/// A matrix that is orthogonal to this is taken as it stands.
constexpr double computed_rounding = 1e-9;

bool differ_by_rounding(const Matrix3d& a, const Matrix3d& b) {
  return ((a - b).array().abs() <= printed_rounding).all();
}

/// Of a matrix that is nearly one: Newton's iteration for the polar decomposition.
Matrix3d nearest_rotation(Matrix3d matrix) {
  for (int step = 0; step < 2; ++step) matrix = (matrix + matrix.inverse().transpose()).eval() / 2;
  return matrix;
}

/// The turns of a rule that a rotation may be meant for.
std::vector<Matrix3d> candidates(const Matrix3d& rotation, const Turn& turn) {
  if (turn.rule == Turn::Rule::free) return {rotation};
  if (turn.rule == Turn::Rule::none) return {Matrix3d::Identity()};
  if (turn.rule == Turn::Rule::quarter) return {Matrix3d(rotation.array().round() + 0.0)};

  // A step need not divide the circle, so its multiples are counted both ways round.
  constexpr double pi = std::numbers::pi;
  const double step = turn.degrees * pi / 180;
  const double angle = std::atan2(rotation(1, 0), rotation(0, 0));
  std::vector<Matrix3d> turns;
  for (const double way : {angle, angle - std::copysign(2 * pi, angle)}) {
    turns.emplace_back(
        Eigen::AngleAxisd(step > 0 ? step * std::round(way / step) : way, Vec3::UnitZ()));
  }
  return turns;
}

std::optional<Matrix3d> allowed_turn(const Matrix3d& rotation, const Turn& turn) {
  for (const Matrix3d& allowed : candidates(rotation, turn)) {
    if (differ_by_rounding(allowed, rotation)) return allowed;
  }
  return std::nullopt;
}

/// Nothing if the matrix is no rotation.
std::optional<Matrix3d> exact_turn(const Matrix3d& matrix, const Turn& turn) {
  if (!(matrix.determinant() > 0)) return std::nullopt;
  if (matrix.isUnitary(computed_rounding)) return matrix;
  const Matrix3d nearest = nearest_rotation(matrix);
  if (!differ_by_rounding(nearest, matrix)) return std::nullopt;
  return allowed_turn(nearest, turn).value_or(nearest);
}

}  // namespace

bool keeps_rule(const Matrix3d& rotation, const Turn& turn) {
  return allowed_turn(rotation, turn).has_value();
}

}  // namespace checking

std::vector<PlacedPart> with_exact_turns(std::span<const NestPart> parts,
                                         std::span<const PlacedPart> placements) {
  std::vector<PlacedPart> exact(placements.begin(), placements.end());
  for (std::size_t k = 0; k < exact.size(); ++k) {
    auto& [part, pose] = exact[k];
    if (part >= parts.size()) {
      throw InputError(fmt::format("placement {} is of part {}, but there are {}", k + 1, part + 1,
                                   parts.size()));
    }
    const auto turn = checking::exact_turn(pose.linear(), parts[part].turn);
    if (!turn || !std::isfinite(pose.matrix().squaredNorm())) {
      throw InputError(fmt::format(
          "placement {} scales, shears or mirrors its part, or its turn has fewer than six digits",
          k + 1));
    }
    pose.linear() = *turn;
  }
  return exact;
}

}  // namespace orbpack
