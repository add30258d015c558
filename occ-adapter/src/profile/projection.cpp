#include "profile/projection.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>
#include <map>

#include "occt/topology.h"
#include "orbpack/regions.h"
#include "solid/spans.h"

namespace orbpack::profiling {
namespace {

/// A curve is looked at in so many steps for each of its spans, and for all of them, at least.
constexpr int span_steps = 3, curve_steps = 8;

/// Adds the curve's points after `first`, which is the last so far.
void add_samples(const PlaneCurve& curve, double first, double last, double tolerance, int halvings,
                 Polygon& points) {
  const Segment chord{points.back(), curve(last)};
  const auto strays = [&](double share) {
    return chord.distance(curve(std::lerp(first, last, share))) > tolerance;
  };
  if (halvings > 0 && (strays(1.0 / 3) || strays(2.0 / 3))) {
    add_samples(curve, first, (first + last) / 2, tolerance, halvings - 1, points);
    add_samples(curve, (first + last) / 2, last, tolerance, halvings - 1, points);
  } else {
    points.push_back(chord.to);
  }
}

/// The line or arc that passes within `tolerance` of all the points, from the first to the last.
std::optional<Segment> segment_through(std::span<const Vec2> points, double tolerance) {
  constexpr double fullest = 3;  // The ends of a fuller arc are too near to fix it well.
  const Vec2 before = points[points.size() / 2] - points.front();
  const Vec2 after = points.back() - points[points.size() / 2];
  const double bulge = std::tan(std::atan2(cross(before, after), before.dot(after)) / 2);
  for (const double tried : {0.0, bulge}) {
    const Segment segment{points.front(), points.back(), tried};
    const auto is_near = [&](const Vec2& x) { return segment.distance(x) <= tolerance; };
    if (std::abs(tried) < fullest && std::ranges::all_of(points, is_near)) return segment;
  }
  return {};
}

}  // namespace

double fit_tolerance(double size) {
  constexpr double coarsest = 0.002;  // Millimetres: finer than any cutter.
  return std::min(1e-5 * size, coarsest);
}

Polygon sampled(const PlaneCurve& curve, std::span<const double> stops, double tolerance) {
  constexpr int most_halvings = 12;
  Polygon points{curve(stops.front())};
  for (std::size_t k = 1; k < stops.size(); ++k) {
    add_samples(curve, stops[k - 1], stops[k], tolerance, most_halvings, points);
  }
  return points;
}

Region opposite(Region loops) {
  for (Loop& loop : loops) loop = reversed(loop);
  return loops;
}

Vec3 Projection::local(const gp_Pnt& x) const { return to_frame_ * to_vector(x); }

Region Projection::outline_of(const TopoDS_Face& face) {
  const auto place = [](const Vertex& at) { return std::pair(at.point.x(), at.point.y()); };
  std::multimap<std::pair<double, double>, std::vector<Vertex>> by_start;
  for (const auto& edge : parts_of<TopoDS_Edge>(face, TopAbs_EDGE)) {
    const std::vector<Vertex> path = path_of(edge);
    if (!path.empty()) by_start.emplace(place(path.front()), path);
  }
  Region loops;
  while (!by_start.empty()) {
    Loop& loop = loops.emplace_back();
    for (auto next = by_start.begin(); next != by_start.end();) {
      const std::vector<Vertex> path = std::move(by_start.extract(next).mapped());
      loop.insert(loop.end(), path.begin(), path.end() - 1);
      next = by_start.find(place(path.back()));
    }
  }
  return loops;
}

std::vector<Vertex> Projection::path_of(const TopoDS_Edge& edge) {
  if (BRep_Tool::Degenerated(edge)) return {};
  const BRepAdaptor_Curve curve(edge);
  std::vector<Vertex> path(2);
  if (curve.GetType() != GeomAbs_Line) {
    const auto point = [&](double t) -> Vec2 { return local(curve.Value(t)).head<2>(); };
    path = path_of(point, smooth_spans(curve));
  }
  path.front().point = local(BRep_Tool::Pnt(TopExp::FirstVertex(edge))).head<2>();
  path.back().point = local(BRep_Tool::Pnt(TopExp::LastVertex(edge))).head<2>();
  if (edge.Orientation() != TopAbs_REVERSED) return path;
  path = reversed(path);  // As a loop, whose closing side comes first.
  std::rotate(path.begin(), path.begin() + 1, path.end());
  return path;
}

std::vector<Vertex> Projection::path_of(const PlaneCurve& curve, const std::vector<double>& spans) {
  const double exactly = tolerance_ / 100;
  const std::vector<double> stops = subdivided(spans, span_steps, curve_steps);
  Polygon points(stops.size());
  std::ranges::transform(stops, points.begin(), curve);
  if (const auto whole = segment_through(points, exactly)) {
    return {{whole->from, whole->bulge}, {whole->to}};
  }
  const auto first = segment_through(std::span(points).first(points.size() / 2 + 1), exactly);
  const auto second = segment_through(std::span(points).subspan(points.size() / 2), exactly);
  if (first && second) {
    return {{first->from, first->bulge}, {second->from, second->bulge}, {second->to}};
  }
  has_fitted_ = true;
  return fit_arcs(sampled(curve, stops, tolerance_ / 4), false, 3 * tolerance_ / 4);
}

}  // namespace orbpack::profiling
