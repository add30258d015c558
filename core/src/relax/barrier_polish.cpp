#include <Eigen/SparseCholesky>
#include <algorithm>

#include "relax/polish.h"

namespace orbpack {
namespace {

constexpr int most_factorizations = 400;
// In pitches: the widest slack that is listed, and the longest step along an axis.
constexpr double widest_slack = 0.2;
constexpr double longest_stride = 0.035;
// A step takes at most this share of the way to a slack or a force of zero.
constexpr double to_boundary = 0.98;
// The barrier falls by this factor whenever a step promises less than as many times its height,
// and twice over if it promises next to nothing.
constexpr double barrier_fall = 5;

/// The centers, and then the radius.
using Unknowns = Eigen::VectorXd;

/// A ball and another, or a ball and a plane, that must keep apart.
struct Bond {
  static constexpr Eigen::Index wall = -1;

  Eigen::Index ball;   ///< Where its center is among the unknowns.
  Eigen::Index other;  ///< The same for an earlier ball, or `wall`.
  Vec3 normal = Vec3::Zero();
  double level = 0;  ///< Of the plane, along its normal.
  double slack = 0;
  double force = 0;
};

/// Maximizes r + height · Σ log(slack).
class Barrier {
 public:
  Barrier(const Problem& problem, const Packing& hard, double room)
      : problem_(problem),
        last_(3 * std::ssize(hard.centers)),
        pitch_(problem.pitch(hard.radius)),
        height_(room * pitch_ / (8.0 * hard.centers.size())),
        x_(last_ + 1) {
    for (Eigen::Index ball = 0; ball < last_; ball += 3)
      x_.segment<3>(ball) = hard.centers[ball / 3];
    x_[last_] = hard.radius - room * pitch_ / 2;
  }

  /// Returns the work done.
  Work run(double least_radius) {
    while (factorizations_ < most_factorizations && !problem_.stop && update_bonds()) {
      Unknowns ascent;
      if (!factorize(linearize(ascent))) break;
      const Unknowns step = factor_.solve(ascent);
      const double promised = step.dot(ascent);
      if (!take(step, promised)) break;
      // At a maximum of the barrier, each bond holds the radius back by the height.
      const double to_gain = height_ * bonds_.size();
      if (x_[last_] + 1.5 * to_gain + 10 * promised < least_radius) break;
      if (promised > barrier_fall * height_) continue;
      if (to_gain < 1e-11 * pitch_) break;
      height_ /= promised < height_ / 10 ? barrier_fall * barrier_fall : barrier_fall;
    }
    return factorizations_ * last_ * (200.0 + 1.5 * last_);
  }

  Centers centers() const {
    Centers centers;
    for (Eigen::Index ball = 0; ball < last_; ball += 3) centers.emplace_back(x_.segment<3>(ball));
    return centers;
  }

 private:
  using Matrix = Eigen::SparseMatrix<double>;

  /// Lists them again if the balls have moved. Returns false if one has no slack, as by rounding.
  bool update_bonds() {
    if (analyzed_ && (x_ - listed_).lpNorm<Eigen::Infinity>() <= longest_stride * pitch_)
      return true;
    const auto pair = [&](Eigen::Index ball, Eigen::Index other) {
      bonds_.push_back({3 * ball, 3 * other});
    };
    const auto wall = [&](Eigen::Index ball, const Contact& contact) {
      bonds_.push_back({3 * ball, Bond::wall, contact.normal, contact.normal.dot(contact.point)});
    };
    bonds_.clear();
    for_each_near_contact(problem_, {x_[last_], centers()}, widest_slack * pitch_, pitch_, pair,
                          wall);
    listed_ = x_;
    analyzed_ = false;
    return std::ranges::all_of(bonds_, [&](const Bond& bond) { return slack_at(x_, bond) > 0; });
  }

  double slack_at(const Unknowns& x, const Bond& bond) const {
    const auto center = x.segment<3>(bond.ball);
    return bond.other == Bond::wall
               ? bond.normal.dot(center) - bond.level - problem_.clearance(x[last_])
               : (center - x.segment<3>(bond.other)).norm() - problem_.pitch(x[last_]);
  }

  /// How fast the slack closes as the radius grows.
  double closing(const Bond& bond) const {
    return bond.other == Bond::wall ? 1 : problem_.pitch_slope();
  }

  /// The lower half of Newton's matrix. Sets `ascent` to the gradient.
  Matrix linearize(Unknowns& ascent) {
    ascent = Unknowns::Unit(last_ + 1, last_);
    Eigen::Matrix3Xd diagonal = Eigen::Matrix3Xd::Zero(3, last_);
    Unknowns last_row = Unknowns::Zero(last_ + 1);
    terms_.clear();
    for (Bond& bond : bonds_) {
      bond.slack = slack_at(x_, bond);
      const double push = height_ / bond.slack;
      bond.force = bond.force > 0 ? std::clamp(bond.force, 1e-3 * push, 1e4 * push) : push;
      const double stiffness = bond.force / bond.slack;
      double bending = 0;  // Two balls that are pressed together want to slip past each other.
      if (bond.other != Bond::wall) {
        const Vec3 apart = x_.segment<3>(bond.ball) - x_.segment<3>(bond.other);
        bond.normal = apart.normalized();
        bending = bond.force / apart.norm();
      }
      const Eigen::Matrix3d block = (stiffness + bending) * bond.normal * bond.normal.transpose() -
                                    bending * Eigen::Matrix3d::Identity();
      const auto act_on = [&](Eigen::Index ball, const Vec3& direction) {
        diagonal.middleCols<3>(ball) += block;
        last_row.segment<3>(ball) -= stiffness * closing(bond) * direction;
        ascent.segment<3>(ball) += push * direction;
      };
      act_on(bond.ball, bond.normal);
      last_row[last_] += stiffness * closing(bond) * closing(bond);
      ascent[last_] -= push * closing(bond);
      if (bond.other == Bond::wall) continue;
      act_on(bond.other, -bond.normal);
      add_block(bond.ball, bond.other, -block);
    }
    for (Eigen::Index k = 0; k < last_; k += 3) add_block(k, k, diagonal.middleCols<3>(k));
    for (Eigen::Index k = 0; k <= last_; ++k) terms_.emplace_back(last_, k, last_row[k]);
    Matrix matrix(last_ + 1, last_ + 1);
    matrix.setFromTriplets(terms_.begin(), terms_.end());
    return matrix;
  }

  void add_block(Eigen::Index row, Eigen::Index column, const Eigen::Matrix3d& block) {
    for (int k = 0; k < 9; ++k) terms_.emplace_back(row + k % 3, column + k / 3, block(k));
  }

  /// Damps the matrix until it is positive definite. The least damping holds the loose balls.
  bool factorize(const Matrix& matrix) {
    if (!std::exchange(analyzed_, true)) factor_.analyzePattern(matrix);
    damping_ = std::max(120 * height_ / (pitch_ * pitch_), damping_ / 3);
    for (; factorizations_++ < most_factorizations; damping_ *= 6) {
      factor_.setShift(damping_).factorize(matrix);
      if (factor_.info() == Eigen::Success) return true;
    }
    return false;
  }

  /// Moves the forces, and the unknowns by as much of the step as keeps its promise. Returns
  /// whether to go on.
  bool take(const Unknowns& step, double promised) {
    const auto opening = [&](const Bond& bond) {
      Vec3 move = step.segment<3>(bond.ball);
      if (bond.other != Bond::wall) move -= step.segment<3>(bond.other);
      return bond.normal.dot(move) - closing(bond) * step[last_];
    };
    const auto loading = [&](const Bond& bond) {
      return (height_ - bond.force * opening(bond)) / bond.slack - bond.force;
    };
    double length = std::min(1.0, longest_stride * pitch_ / step.lpNorm<Eigen::Infinity>());
    double load = 1;
    for (const Bond& bond : bonds_) {
      if (opening(bond) < 0) length = std::min(length, -to_boundary * bond.slack / opening(bond));
      if (loading(bond) < 0) load = std::min(load, -to_boundary * bond.force / loading(bond));
    }
    for (Bond& bond : bonds_) bond.force += load * loading(bond);

    for (int halvings = 0; halvings < 10; ++halvings, length /= 2) {
      Unknowns trial = x_ + length * step;
      double gain = length * step[last_];
      for (const Bond& bond : bonds_)
        gain += height_ * std::log(slack_at(trial, bond) / bond.slack);
      if (gain > 1e-4 * length * promised) {
        x_ = std::move(trial);
        return true;
      }
    }
    return std::isfinite(promised);  // With the new forces, the next step may do better.
  }

  const Problem& problem_;
  Eigen::Index last_;  ///< The radius's place among the unknowns.
  double pitch_;       ///< At the start: the scale of lengths.
  double height_;
  Unknowns x_;
  Unknowns listed_;  ///< Where the bonds were listed.
  std::vector<Bond> bonds_;
  std::vector<Eigen::Triplet<double, Eigen::Index>> terms_;
  Eigen::SimplicialLLT<Matrix> factor_;
  bool analyzed_ = false;
  double damping_ = 0;
  int factorizations_ = 0;
};

}  // namespace

Packing polish_by_barrier(const Problem& problem, const Packing& start, double room,
                          double least_radius, Work& work) {
  const double bound = start.radius + problem.pitch(start.radius) / 10;
  Packing hard = problem.measured({bound, start.centers}, work);
  if (!(problem.pitch(hard.radius) > problem.pitch(start.radius) / 2)) return hard;
  Barrier barrier(problem, hard, room);
  work += barrier.run(least_radius);
  return problem.measured({bound, barrier.centers()}, work);
}

}  // namespace orbpack
