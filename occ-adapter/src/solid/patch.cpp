#include "solid/patch.h"

namespace orbpack {
namespace {

using Matrix2 = Eigen::Matrix2d;

constexpr int most_descent_steps = 100;
/// After a Newton step this short, in local parameters, the error is its square; the point is then
/// taken from the Taylor series, without another evaluation.
constexpr double last_step = 3e-4;

double largest(const Vec2& v) { return v.lpNorm<Eigen::Infinity>(); }

/// Near a pole a step is short only against the way to the pole, which the twist tells.
bool is_last(const PatchJet& jet, const Vec2& step) {
  const double twist = largest(step) * jet.st.norm();
  const double speed = std::sqrt(std::min(jet.s.squaredNorm(), jet.t.squaredNorm()));
  return largest(step) < last_step && (twist <= 10 * last_step * speed || largest(step) < 1e-11);
}

PatchJet shifted(PatchJet jet, const Vec2& step) {
  const Vec3 s_change = jet.ss * step.x() + jet.st * step.y();
  const Vec3 t_change = jet.st * step.x() + jet.tt * step.y();
  jet.point += (jet.s + s_change / 2) * step.x() + (jet.t + t_change / 2) * step.y();
  jet.s += s_change;
  jet.t += t_change;
  return jet;
}

/// Half the squared distance to a point, to second order in a step of the local parameters.
struct Quadratic {
  Quadratic(const PatchJet& jet, const Vec3& x) {
    const Vec3 offset = jet.point - x;
    const double mixed = jet.s.dot(jet.t) + offset.dot(jet.st);
    gradient << offset.dot(jet.s), offset.dot(jet.t);
    hessian << jet.s.squaredNorm() + offset.dot(jet.ss), mixed, mixed,
        jet.t.squaredNorm() + offset.dot(jet.tt);
  }

  double change(const Vec2& step) const { return step.dot(gradient + hessian * step / 2); }

  /// Its lowest point in a rectangle: Newton's step if that is one, or else a point of a side. So
  /// it needs no repair beyond a center of curvature or at a pole, and follows a sliver lengthwise.
  Vec2 lowest(const Vec2& low, const Vec2& high) const {
    if (hessian(0, 0) > 0 && hessian.determinant() > 0) {
      Vec2 newton = -(hessian.inverse() * gradient);
      if (Rectangle(low, high).contains(newton)) return newton;
    }
    Vec2 best = Vec2::Zero();
    double least = 0;
    for (int k = 0; k < 2; ++k) {
      for (Vec2 step : {low, high}) {
        const double slope = gradient[k] + hessian(0, 1) * step[1 - k];
        if (hessian(k, k) > 0) {
          step[k] = std::clamp(-slope / hessian(k, k), low[k], high[k]);
        } else {
          step[k] = slope + hessian(k, k) * (low[k] + high[k]) / 2 > 0 ? low[k] : high[k];
        }
        if (change(step) >= least) continue;
        least = change(step);
        best = step;
      }
    }
    return best;
  }

  Vec2 gradient;
  Matrix2 hessian;
};

}  // namespace

Patch::Patch(const std::function<Vec3(const Vec2&)>& surface, const Rectangle& cell, double noise)
    : cell_(cell) {
  std::array<Coefficients, order> rows;
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < order; ++j) rows[i][j] = surface(parameters({node(i), node(j)}));
    rows[i] = interpolate(rows[i]);
  }
  for (int j = 0; j < order; ++j) {
    Coefficients column;
    for (int i = 0; i < order; ++i) column[i] = rows[i][j];
    column = interpolate(column);
    for (int i = 0; i < order; ++i) {
      coefficients_[i][j] = column[i];
      if (column[i].norm() <= noise) continue;
      s_count_ = std::max(s_count_, i + 1);
      t_count_ = std::max(t_count_, j + 1);
    }
  }
  measure();
}

/// Bounds the patch by a grid of its points, and by how far it can bulge between them.
void Patch::measure() {
  constexpr int lines = 5;
  constexpr double spacing = 2.0 / (lines - 1);
  const PatchJet middle = at({0, 0});
  const Cone upright = Cone::along(middle.normal().normalized());
  const Vec3 across = upright.axis.cross(middle.s).normalized();
  frame_.setIdentity();
  if (upright.cosine > 0) frame_ << across.cross(upright.axis), across, upright.axis;
  frame_.transposeInPlace();

  std::vector<Cone> normals;
  Vec3 box_bulge = Vec3::Zero();
  Vec3 slab_bulge = Vec3::Zero();
  for (int i = 0; i < lines; ++i) {
    for (int j = 0; j < lines; ++j) {
      const Vec2 local(i * spacing - 1, j * spacing - 1);
      const PatchJet jet = at(local);
      extent_.box.extend(jet.point);
      slab_.extend(Vec3(frame_ * jet.point));
      box_bulge = box_bulge.cwiseMax(jet.ss.cwiseAbs() + jet.tt.cwiseAbs());
      slab_bulge = slab_bulge.cwiseMax((frame_ * jet.ss).cwiseAbs() + (frame_ * jet.tt).cwiseAbs());
      // Just inside the border, where a pole has a normal too.
      normals.push_back(Cone::along(at(0.99 * local).normal().normalized()));
    }
  }
  const auto pad = [&](Bounds& box, const Vec3& curvature) {
    const Vec3 by = (1.5 * spacing * spacing / 8 * curvature).array() + 1e-9 * box.sizes().norm();
    box = {box.min() - by, box.max() + by};
  };
  pad(extent_.box, box_bulge);
  pad(slab_, slab_bulge);
  extent_.normals = Cone::around(normals);
  extent_.normals = extent_.normals.widened(0.1 * extent_.normals.sine);
}

PatchJet Patch::at(const Vec2& local) const {
  const double s = local.x();
  const CurveJet top = evaluate(coefficients_[s_count_ - 1], t_count_, local.y());
  PatchJet jet{top.point, Vec3::Zero(), top.first, Vec3::Zero(), Vec3::Zero(), top.second};
  for (int i = s_count_ - 2; i >= 0; --i) {
    const CurveJet row = evaluate(coefficients_[i], t_count_, local.y());
    jet.ss = jet.ss * s + jet.s;
    jet.s = jet.s * s + jet.point;
    jet.point = jet.point * s + row.point;
    jet.st = jet.st * s + jet.t;
    jet.t = jet.t * s + row.first;
    jet.tt = jet.tt * s + row.second;
  }
  jet.ss *= 2;
  return jet;
}

double Patch::least_distance(const Vec3& x) const {
  return slab_.exteriorDistance(Vec3(frame_ * x));
}

/// Newton's method in a trust region.
PatchJet Patch::descend(const Vec3& x, Vec2& local) const {
  PatchJet jet = at(local);
  double trust = 2;
  for (int i = 0; i < most_descent_steps; ++i) {
    const Quadratic model(jet, x);
    const Vec2 step =
        model.lowest((-border - local.array()).max(-trust), (border - local.array()).min(trust));
    if (is_last(jet, step)) {
      local += step;
      return shifted(jet, step);
    }
    if (-model.change(step) < 1e-16 * (jet.point - x).squaredNorm()) break;  // All is equally near.
    const PatchJet tried = at(local + step);
    // The true change, in a form that survives a far x.
    const double change = (tried.point - jet.point).dot(tried.point + jet.point - 2 * x) / 2;
    const double kept = change / model.change(step);
    trust = kept < 0.25 ? largest(step) / 3 : std::max(trust, 2 * largest(step));
    if (kept <= 0) continue;
    local += step;
    jet = tried;
  }
  return jet;
}

/// Newton's method for a point of the patch on the line, from `local`.
bool Patch::meet(const Line& line, Vec2& local, PatchJet& jet) const {
  constexpr double fence = 1.2;
  constexpr double overlap = 1e-6;  // With the neighbors, so that no hit falls between them.
  for (int i = 0, escapes = 0; i < most_descent_steps / 5 && escapes < 3; ++i) {
    jet = at(local);
    Matrix2 slope;
    slope << line.across * jet.s, line.across * jet.t;
    const Vec2 step = slope.inverse() * (line.across * (line.origin - jet.point));
    if (!step.allFinite()) return false;
    local += step;
    if (largest(step) < last_step / 10) {
      jet = shifted(jet, step);
      return largest(local) <= 1 + overlap;
    }
    escapes += largest(local) > fence;
    local = local.cwiseMax(-fence).cwiseMin(fence);
  }
  return false;
}

/// A line that is nowhere near tangent passes once. Any other may dip in and out again, and
/// Newton's method finds the first hit from where the line enters the slab, and the last from where
/// it leaves.
Patch::Starts Patch::starts(const Line& line) const {
  const Vec3 origin = frame_ * line.origin;
  const Vec3 inverse = reciprocal(frame_ * line.direction);
  if (!meets(slab_, origin, inverse)) return Starts(2, 0);
  const Cone& normals = extent_.normals;
  if (std::abs(normals.axis.dot(line.direction)) >= 1.5 * normals.sine) return Starts::Zero(2, 1);

  const Vec3 low = (slab_.min() - origin).cwiseProduct(inverse);
  const Vec3 high = (slab_.max() - origin).cwiseProduct(inverse);
  const double enter = low.cwiseMin(high).maxCoeff();
  const double leave = low.cwiseMax(high).minCoeff();
  Starts all(2, 3);
  for (int k = 0; k < 3; ++k) {
    Vec2 local = Vec2::Zero();
    descend(line.origin + std::lerp(enter, leave, k / 2.0) * line.direction, local);
    all.col(k) = 0.99 * local;  // Off a pole.
  }
  return all;
}

}  // namespace orbpack
