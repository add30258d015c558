#include <Eigen/SparseCholesky>

#include "relax/polish.h"

namespace orbpack {
namespace {

constexpr int most_newton_steps = 4;
// Keeps the loose balls and the redundant contacts from making the equations singular.
constexpr double damping = 1e-11;
// The factorization's work grows with the square of the count. Beyond this it is not worth 1e-8.
constexpr std::size_t most_balls = 400;

/// The linear equations that make the overlapping contacts touch. The radius is the last unknown.
class ContactEquations {
 public:
  ContactEquations(const Problem& problem, const Packing& soft, double tolerance)
      : radius_column_(3 * static_cast<int>(soft.centers.size())) {
    const double pitch = problem.pitch(soft.radius);
    const auto pair = [&](std::size_t ball, std::size_t other) {
      const Vec3 apart = soft.centers[ball] - soft.centers[other];
      add_term(ball, apart.normalized());
      add_term(other, -apart.normalized());
      end_row(problem.pitch_slope(), pitch - apart.norm());
    };
    const auto wall = [&](std::size_t ball, const Contact& contact) {
      add_term(ball, contact.normal);
      end_row(1, problem.clearance(soft.radius) - contact.distance);
    };
    for_each_near_contact(problem, soft, tolerance, pitch, pair, wall);
  }

  /// The shortest step that solves them, in the sense of least squares.
  Eigen::VectorXd solve() const {
    const auto rows = static_cast<Eigen::Index>(overlaps_.size());
    Eigen::SparseMatrix<double> jacobian(rows, radius_column_ + 1);
    jacobian.setFromTriplets(terms_.begin(), terms_.end());
    Eigen::SparseMatrix<double> identity(jacobian.cols(), jacobian.cols());
    identity.setIdentity();
    const Eigen::SparseMatrix<double> normal = jacobian.transpose() * jacobian;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(normal + damping * identity);
    return factor.solve(jacobian.transpose() * Eigen::VectorXd::Map(overlaps_.data(), rows));
  }

 private:
  void add_term(std::size_t ball, const Vec3& direction) {
    for (int k = 0; k < 3; ++k) terms_.emplace_back(overlaps_.size(), 3 * ball + k, direction[k]);
  }

  void end_row(double radius_slope, double overlap) {
    terms_.emplace_back(overlaps_.size(), radius_column_, -radius_slope);
    overlaps_.push_back(overlap);
  }

  int radius_column_;
  std::vector<Eigen::Triplet<double>> terms_;
  std::vector<double> overlaps_;
};

}  // namespace

Packing harden(const Problem& problem, const Packing& soft, Work& work) {
  const std::size_t count = soft.centers.size();
  const double pitch = problem.pitch(soft.radius);
  const double bound = soft.radius + pitch / 100;
  Packing best = problem.measured({bound, soft.centers}, work);
  Packing moved = soft;
  // After the first step the contacts touch to rounding, on either side.
  double tolerance = 0;
  for (int step = 0; step < most_newton_steps && count <= most_balls && !problem.stop; ++step) {
    const Eigen::VectorXd change = ContactEquations(problem, moved, tolerance).solve();
    work += problem.measuring_work(count) + count * (2000.0 + 40.0 * count);
    if (!(change.lpNorm<Eigen::Infinity>() < pitch / 100)) break;
    for (std::size_t ball = 0; ball < count; ++ball)
      moved.centers[ball] += change.segment<3>(3 * ball);
    moved.radius += change[change.size() - 1];
    const double radius = problem.measured({bound, moved.centers}, work).radius;
    if (radius > best.radius) best = {radius, moved.centers};
    if (moved.radius - radius < 1e-14 * pitch) break;
    tolerance = 2 * (moved.radius - radius);
  }
  return best;
}

}  // namespace orbpack
