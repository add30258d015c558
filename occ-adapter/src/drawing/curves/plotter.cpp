#include "drawing/curves/plotter.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "orbpack/errors.h"
#include "orbpack/regions.h"

namespace orbpack::drawing {
namespace {

/// The usual Bézier curves for a circle miss it by this share of their box's diagonal, at most.
constexpr double bezier_error = 3e-4;

std::vector<Vertex> arcs_through(const std::vector<Vec2>& points, bool closed) {
  Bounds2 box;
  for (const Vec2& x : points) box.extend(x);
  const double size = box.diagonal().norm();
  const double loose = std::min(bezier_error * size, 5 * fit_tolerance);
  if (loose > fit_tolerance) {  // What was meant as a large circle or arc becomes one.
    constexpr double clearly_bent = 0.1;
    std::vector<Vertex> arc = fit_arcs(points, closed, loose);
    if (arc.size() == 2 && std::abs(arc[0].bulge) > clearly_bent) return arc;
  }
  return fit_arcs(points, closed, std::min(2 * bezier_error * size, 0.8 * fit_tolerance));
}

}  // namespace

void Plotter::select(const Transform& to_page, const Pen& pen, std::size_t group) {
  to_page_ = to_page;
  const auto [entry, is_new] = pen_numbers_.try_emplace(pen, drawing_.pens.size());
  if (is_new) {
    Pen& added = drawing_.pens.emplace_back(pen);
    if (added.role == Role::unknown) added.role = role_of(pen.layer);
  }
  curve_.pen = entry->second;
  curve_.group = group;
}

std::size_t Plotter::new_group(std::string name) {
  drawing_.groups.push_back(std::move(name));
  return drawing_.groups.size() - 1;
}

void Plotter::spend(double items) {
  spent_ += items;
  if (spent_ <= limit_) return;
  throw InputError(
      fmt::format("it expands to more than the limit of {} points and elements", limit_));
}

Vec2 Plotter::on_page(const Vec3& x) const {
  const Vec3 placed = to_page_ * x;
  if (placed.allFinite() && placed.cwiseAbs().maxCoeff() <= max_coordinate) return placed.head<2>();
  throw InputError(
      fmt::format("it reaches beyond the limit of {:g} mm from its origin", max_coordinate));
}

Vec2 Plotter::visit(const Vec3& x) {
  last_ = x;
  skeleton_.emplace_back(to_page_ * x);
  return on_page(x);
}

void Plotter::add_vertex(const Vec2& x, double bulge_before) {
  spend(1);
  std::vector<Vertex>& path = curve_.path;
  if (!path.empty() && (path.back().point - x).norm() < rounding) {
    path.back().point = x;
    return;
  }
  if (!path.empty()) path.back().bulge = bulge_before;
  path.push_back({x});
}

void Plotter::line_to(const Vec3& x) {
  const Vec2 point = visit(x);
  if (!samples_.empty() && (samples_.back() - point).norm() < rounding) return;
  fit_samples();
  add_vertex(point);
}

void Plotter::arc_to(const Vec3& x, double bulge) {
  constexpr double straight = 1e-7;
  if (std::abs(bulge) > straight && !curve_.path.empty()) {
    const Segment arc{last_.head<2>(), x.head<2>(), bulge};
    const Vec2 center = arc.center();
    const Vec2 u = arc.from - center;
    ellipse({{center.x(), center.y(), x.z()}, {u.x(), u.y(), 0}, {-u.y(), u.x(), 0}}, 0,
            arc.sweep());
  }
  line_to(x);
}

void Plotter::ellipse(const Ellipse& whole, double start, double sweep) {
  line_to(whole(start));
  const Vec2 u = (to_page_.linear() * whole.u).head<2>();
  const Vec2 v = (to_page_.linear() * whole.v).head<2>();
  const double sense = cross(u, v) < 0 ? -1 : 1;
  // Programs round a circle's two radii, or the scales of its transform, each on its own.
  const bool is_round = (v - sense * left_of(u)).norm() <= std::min(fit_tolerance, u.norm() / 1e3);
  const int pieces = std::abs(sweep) > 1.9 * std::numbers::pi ? 2 : 1;
  if (is_round) fit_samples();
  for (int k = 0; k < pieces; ++k) {
    const double from = start + sweep * k / pieces;
    const double to = start + sweep * (k + 1) / pieces;
    if (is_round) {
      visit(whole((from + to) / 2));
      add_vertex(visit(whole(to)), sense * std::tan((to - from) / 4));
    } else {
      trace(whole, from, to);
    }
  }
}

void Plotter::trace(const std::function<Vec3(double)>& curve, double from, double to) {
  constexpr int pieces = 4;  // So that no S passes for a line.
  const auto at = [&](int k) { return std::lerp(from, to, 1.0 * k / pieces); };
  line_to(curve(from));
  const Segment chord{on_page(curve(from)), on_page(curve(to))};
  double bend = 0;
  for (int k = 1; k < pieces; ++k) bend = std::max(bend, chord.distance(visit(curve(at(k)))));
  const double size = chord.length() + bend;
  const double tolerance = std::clamp(size * bezier_error / 4, rounding, fit_tolerance / 5);
  if (bend < tolerance / 10) return line_to(curve(to));

  if (samples_.empty()) samples_.push_back(chord.from);
  constexpr int most_levels = 10;
  for (int k = 0; k < pieces; ++k) sample(curve, at(k), at(k + 1), tolerance, most_levels);
  visit(curve(to));
}

void Plotter::sample(const std::function<Vec3(double)>& curve, double from, double to,
                     double tolerance, int levels) {
  constexpr double items_of_a_sample = 0.1;
  spend(items_of_a_sample);
  const Segment chord{samples_.back(), on_page(curve(to))};
  const auto strays = [&](double share) {
    return chord.distance(on_page(curve(std::lerp(from, to, share)))) > tolerance;
  };
  if (levels > 0 && (strays(0.4) || strays(0.6))) {
    sample(curve, from, (from + to) / 2, tolerance, levels - 1);
    sample(curve, (from + to) / 2, to, tolerance, levels - 1);
  } else if (chord.length() >= rounding) {
    samples_.push_back(chord.to);
  }
}

void Plotter::fit_samples(bool closed) {
  std::vector<Vec2> points = std::exchange(samples_, {});
  if (points.size() < 2) return;
  if (closed) points.pop_back();
  std::vector<Vertex> arcs = arcs_through(points, closed);
  if (closed && !arcs.empty()) {
    curve_.path.clear();
    arcs.push_back(Vertex{arcs[0].point});
  }
  for (std::size_t k = 0; k < arcs.size(); ++k)
    add_vertex(arcs[k].point, k ? arcs[k - 1].bulge : 0);
}

void Plotter::end_curve(bool closed) {
  std::vector<Vertex>& path = curve_.path;
  fit_samples(path.size() == 1 && samples_.size() > 3 &&
              (samples_.back() - samples_[0]).norm() < rounding);
  if (path.size() > 2 && (path.back().point - path[0].point).norm() < rounding) {
    path.pop_back();
    closed = true;
  }
  if (path.size() > 1) {
    curve_.closed = closed && (path.size() > 2 || path[0].bulge != -path[1].bulge);
    if (!curve_.closed) path.back().bulge = 0;
    curve_.number = drawing_.curves.size();
    drawing_.curves.push_back(curve_);
    skeletons_.push_back(skeleton_);
  } else if (skeleton_.size() > 1) {  // It may be seen end on.
    skeletons_.push_back(skeleton_);
  }
  path.clear();
  skeleton_.clear();
}

void Plotter::text(const Vec3& x) {
  const Role role = drawing_.pens[curve_.pen].role;
  if (role != Role::label) drawing_.texts.emplace_back((to_page_ * x).head<2>());
}

}  // namespace orbpack::drawing
