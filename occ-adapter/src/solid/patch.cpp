#include "solid/patch.h"

namespace orbpack {
namespace {

using Matrix2 = Eigen::Matrix2d;

constexpr int most_steps = 40;
/// After a Newton step this short, in local parameters, the error is its square; the point is then
/// taken from the Taylor series, without another evaluation.
constexpr double last_step = 3e-4;

double largest(const Vec2& v) { return v.lpNorm<Eigen::Infinity>(); }

PatchJet shifted(PatchJet jet, const Vec2& step) {
  const Vec3 s_change = jet.ss * step.x() + jet.st * step.y();
  const Vec3 t_change = jet.st * step.x() + jet.tt * step.y();
  jet.point += (jet.s + s_change / 2) * step.x() + (jet.t + t_change / 2) * step.y();
  jet.s += s_change;
  jet.t += t_change;
  return jet;
}

/// The Hessian of half the squared distance. Beyond a center of curvature it is not positive, and
/// gets just enough of the metric added, so that its step still leads downhill, and far.
Matrix2 positive_hessian(const PatchJet& jet, const Vec3& offset) {
  const double floor = 1e-14 * (jet.s.squaredNorm() + jet.t.squaredNorm());  // For a pole.
  const Matrix2 metric{{jet.s.squaredNorm() + floor, jet.s.dot(jet.t)},
                       {jet.s.dot(jet.t), jet.t.squaredNorm() + floor}};
  const Matrix2 hessian = metric + Matrix2{{offset.dot(jet.ss), offset.dot(jet.st)},
                                           {offset.dot(jet.st), offset.dot(jet.tt)}};
  constexpr double flattest = 1e-7;
  const Matrix2 margin = hessian - flattest * metric;
  if (margin(0, 0) > 0 && margin.determinant() > 0) return hessian;
  const Matrix2 shape = metric.inverse() * hessian;
  const double mean = shape.trace() / 2;
  const double least = mean - std::sqrt(std::max(0.0, mean * mean - shape.determinant()));
  return hessian + (std::max(-0.1 * least, flattest) - least) * metric;
}

/// Newton's step, along the border where it would lead out of the patch.
Vec2 newton_step(const PatchJet& jet, const Vec3& offset, const Vec2& local) {
  const Vec2 gradient(offset.dot(jet.s), offset.dot(jet.t));
  const auto leaves = [&](int k, double way) {
    return std::abs(local[k]) == 1 && local[k] * way > 0;
  };
  std::array held{leaves(0, -gradient[0]), leaves(1, -gradient[1])};
  if (!held[0] && !held[1]) {
    Vec2 step = -(positive_hessian(jet, offset).inverse() * gradient);
    held = {leaves(0, step[0]), leaves(1, step[1])};
    if (!held[0] && !held[1]) return step;
  }
  if (held[0] && held[1]) return Vec2::Zero();
  const int free = held[0] ? 1 : 0;
  const double metric = (held[0] ? jet.t : jet.s).squaredNorm();
  const double curvature = metric + offset.dot(held[0] ? jet.tt : jet.ss);
  const double floor = 1e-14 * (jet.s.squaredNorm() + jet.t.squaredNorm());
  return -gradient[free] / std::max(curvature, floor) * Vec2::Unit(free);
}

/// Where a step ends if it stops at the border.
Vec2 advanced(const Vec2& local, const Vec2& step) {
  double share = 1;
  for (int k = 0; k < 2; ++k) {
    if (step[k] != 0) share = std::min(share, (std::copysign(1, step[k]) - local[k]) / step[k]);
  }
  return (local + share * step).unaryExpr([](double v) {
    return std::abs(v) > 1 - 1e-12 ? std::copysign(1, v) : v;
  });
}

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

PatchJet Patch::descend(const Vec3& x, Vec2& local) const {
  PatchJet jet = at(local);
  Vec2 step = newton_step(jet, jet.point - x, local);
  for (int i = 0; i < most_steps && step.allFinite(); ++i) {
    const Vec2 next = advanced(local, step);
    if (largest(step) < last_step) {
      jet = shifted(jet, next - local);
      local = next;
      break;
    }
    const PatchJet tried = at(next);
    // The change of the squared distance, in a form that survives a far x.
    const bool downhill = (tried.point - jet.point).dot(tried.point + jet.point - 2 * x) <= 0;
    if (downhill || largest(next - local) < 1e-7) {
      local = next;
      jet = tried;
      step = newton_step(jet, jet.point - x, local);
    } else {
      step = (next - local) / 3;
    }
  }
  return jet;
}

/// Newton's method for a point of the patch on the line, from `local`.
bool Patch::meet(const Line& line, Vec2& local, PatchJet& jet) const {
  constexpr double fence = 1.2;
  constexpr double overlap = 1e-6;  // With the neighbors, so that no hit falls between them.
  for (int i = 0, escapes = 0; i < most_steps / 2 && escapes < 3; ++i) {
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

/// A line that is nowhere near tangent passes once. Any other may dip in and out again.
std::span<const Vec2> Patch::starts(const Line& line) const {
  static const std::array<Vec2, 5> all{
      {{0, 0}, {-0.9, -0.9}, {-0.9, 0.9}, {0.9, -0.9}, {0.9, 0.9}}};
  if (!meets(slab_, frame_ * line.origin, reciprocal(frame_ * line.direction))) return {};
  const Cone& normals = extent_.normals;
  const bool once = std::abs(normals.axis.dot(line.direction)) >= 1.5 * normals.sine;
  return once ? std::span(all).first(1) : std::span(all).subspan(1);
}

}  // namespace orbpack
