#include "solid/fit.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <algorithm>

namespace orbpack {
namespace {

using Axes = Eigen::Matrix3d;
using Points = Eigen::Matrix3Xd;

/// Normals this near to parallel or perpendicular, in radians, count as such.
constexpr double angle_tolerance = 1e-3;
/// Semi-axes this near to equal, relatively, make a spheroid, whose other axes are free.
constexpr double equal_axes = 1e-11;
constexpr int kept_digits = 12;

Points columns(const std::vector<Vec3>& points) {
  return Eigen::Map<const Points>(points.data()->data(), 3, std::ssize(points));
}

Eigen::VectorXd least_squares(const Eigen::MatrixXd& rows, const Eigen::VectorXd& values) {
  return rows.householderQr().solve(values);
}

/// Rounds to the last kept digit of `scale`.
double tidy(double value, double scale) {
  const double factor = std::pow(10.0, kept_digits - std::floor(std::log10(scale)));
  return std::round(value * factor) / factor + 0.0;
}

std::optional<Fit> tidy_fit(decltype(Fit::make) make, const Vec3& dimensions, const Axes& axes,
                            const Vec3& center) {
  const double size = dimensions.maxCoeff();
  if (!(dimensions.allFinite() && center.allFinite() && dimensions.minCoeff() > 1e-9 * size)) {
    return std::nullopt;
  }
  Fit fit{make, dimensions.unaryExpr([](double v) { return tidy(v, v); }), Pose::Identity()};
  const Axes whole = axes.array().round() + 0.0;
  fit.pose.linear() = (axes - whole).norm() < std::pow(10.0, -kept_digits) ? whole : axes;
  fit.pose.translation() = center.unaryExpr([&](double v) { return tidy(v, size); });
  return fit;
}

/// Right-handed axes whose z lies along `axis`, and whose x is near a world axis.
Axes axes_around(const Vec3& axis) {
  Eigen::Index main = 0;
  axis.cwiseAbs().maxCoeff(&main);
  const Vec3 z = axis[main] < 0 ? Vec3(-axis) : axis;
  const Vec3 y = z.cross(Vec3::Unit((main + 1) % 3)).normalized();
  return (Axes() << y.cross(z), y, z).finished();
}

/// The same three lines, ordered and directed to be nearest to x, y and z.
Axes upright(const Axes& axes) {
  std::array order{0, 1, 2};
  Axes best = axes;
  do {
    const Axes tried = axes(Eigen::indexing::all, order);
    if (tried.diagonal().lpNorm<1>() > best.diagonal().lpNorm<1>()) best = tried;
  } while (std::ranges::next_permutation(order).found);
  for (int k = 0; k < 2; ++k) best.col(k) *= best(k, k) < 0 ? -1 : 1;
  best.col(2) = best.col(0).cross(best.col(1));
  return best;
}

/// The sphere or circle through points of three or two coordinates. It is linear in its center c
/// and in k = r² − |c|², since |p|² = 2 c·p + k.
std::pair<Eigen::VectorXd, double> fit_round(const Eigen::MatrixXd& points) {
  const Eigen::VectorXd mean = points.rowwise().mean();
  const Eigen::MatrixXd p = points.colwise() - mean;
  Eigen::MatrixXd rows = Eigen::MatrixXd::Ones(p.cols(), p.rows() + 1);
  rows.leftCols(p.rows()) = 2 * p.transpose();
  const Eigen::VectorXd solution = least_squares(rows, p.colwise().squaredNorm());
  const Eigen::VectorXd center = solution.head(p.rows());
  return {mean + center, std::sqrt(solution[p.rows()] + center.squaredNorm())};
}

/// The axis of a cylinder: every normal is parallel or perpendicular to it.
std::optional<Vec3> cylinder_axis(const std::vector<Vec3>& normals) {
  const auto is_axis = [&](const Vec3& axis) {
    return std::ranges::all_of(normals, [&](const Vec3& n) {
      return std::min(std::abs(n.dot(axis)), n.cross(axis).norm()) < angle_tolerance;
    });
  };
  for (const Vec3& normal : normals) {
    if (is_axis(normal)) return normal;
  }
  return std::nullopt;
}

/// The samples whose normals are perpendicular to an axis.
WallSamples around(const WallSamples& samples, const Vec3& axis) {
  WallSamples side;
  for (std::size_t i = 0; i < samples.points.size(); ++i) {
    if (std::abs(samples.normals[i].dot(axis)) > angle_tolerance) continue;
    side.points.push_back(samples.points[i]);
    side.normals.push_back(samples.normals[i]);
  }
  return side;
}

Bounds bounds_along(const Axes& axes, const std::vector<Vec3>& points) {
  Bounds box;
  for (const Vec3& point : points) box.extend(Vec3(axes.transpose() * point));
  return box;
}

}  // namespace

std::optional<Fit> fit_sphere(const WallSamples& samples) {
  const auto [center, radius] = fit_round(columns(samples.points));
  return tidy_fit([](const Vec3& size, const Placement& at) { return make_sphere(size.x(), at); },
                  Vec3::Constant(radius), Axes::Identity(), center);
}

std::optional<Fit> fit_ellipsoid(const WallSamples& samples) {
  // Solve pᵀ A p + 2 b·p = 1, in coordinates that make the samples round: a flat or slender
  // ellipsoid is then as well conditioned as any.
  const Vec3 mean = columns(samples.points).rowwise().mean();
  const Points centered = columns(samples.points).colwise() - mean;
  const Axes spread = centered * centered.transpose() / double(centered.cols());
  const Axes rounding = Eigen::SelfAdjointEigenSolver<Axes>(spread).operatorInverseSqrt();
  Eigen::MatrixXd rows(centered.cols(), 9);
  for (Eigen::Index i = 0; i < centered.cols(); ++i) {
    const Vec3 p = rounding * centered.col(i);
    rows.row(i) << p.cwiseAbs2().transpose(), 2 * p.x() * p.y(), 2 * p.x() * p.z(),
        2 * p.y() * p.z(), 2 * p.transpose();
  }
  const Eigen::VectorXd q = least_squares(rows, Eigen::VectorXd::Ones(rows.rows()));
  const Axes a{{q[0], q[3], q[4]}, {q[3], q[1], q[5]}, {q[4], q[5], q[2]}};
  const Vec3 offset = -a.inverse() * Vec3(q.tail(3));
  const Axes form = rounding * a * rounding / (1 + offset.dot(a * offset));

  const Eigen::SelfAdjointEigenSolver<Axes> eigen(form);
  const Vec3& values = eigen.eigenvalues();
  Axes axes = eigen.eigenvectors();
  if (!axes.allFinite()) return std::nullopt;
  if (values[1] - values[0] < equal_axes * values[1]) axes = axes_around(axes.col(2));
  if (values[2] - values[1] < equal_axes * values[1]) axes = axes_around(axes.col(0));
  axes = upright(axes);
  const Vec3 semi_axes = (axes.transpose() * form * axes).diagonal().array().rsqrt();
  return tidy_fit(make_ellipsoid, semi_axes, axes, mean + rounding.inverse() * offset);
}

std::optional<Fit> fit_box(const WallSamples& samples) {
  const Vec3& x = samples.normals[0];
  const WallSamples sides = around(samples, x);
  if (sides.normals.empty()) return std::nullopt;
  const Vec3 z = x.cross(sides.normals[0]).normalized();
  const Axes axes = upright((Axes() << x, z.cross(x), z).finished());
  const Bounds box = bounds_along(axes, samples.points);
  return tidy_fit(make_box, box.sizes(), axes, axes * box.center());
}

std::optional<Fit> fit_cylinder(const WallSamples& samples) {
  const std::optional<Vec3> axis = cylinder_axis(samples.normals);
  if (!axis) return std::nullopt;
  const Axes axes = axes_around(*axis);
  const WallSamples side = around(samples, *axis);
  if (side.points.size() < 3) return std::nullopt;
  const auto [center, radius] = fit_round(axes.leftCols(2).transpose() * columns(side.points));
  const Bounds box = bounds_along(axes, samples.points);
  return tidy_fit(
      [](const Vec3& size, const Placement& at) { return make_cylinder(size.x(), size.z(), at); },
      {radius, radius, box.sizes().z()}, axes, axes * Vec3(center[0], center[1], box.center().z()));
}

}  // namespace orbpack
