#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <functional>

#include "orbpack/polygon.h"

namespace orbpack::profiling {

using PlaneCurve = std::function<Vec2(double)>;

/// How far the arcs that stand for another curve may be from it, in a shape with this diagonal.
double fit_tolerance(double size);

/// The curve's points at the `stops`, and between them until the chords are within `tolerance`.
Polygon sampled(const PlaneCurve& curve, std::span<const double> stops, double tolerance);

/// The same loops, each run the other way.
Region opposite(Region loops);

inline void append(Region& all, const Region& more) {
  all.insert(all.end(), more.begin(), more.end());
}

/// Shows curves in space as lines and arcs, as they are seen along the z axis of a frame.
class Projection {
 public:
  Projection(const Pose& frame, double tolerance)
      : to_frame_(frame.inverse()), tolerance_(tolerance) {}

  Vec3 local(const gp_Pnt& x) const;
  /// Of the frame.
  Vec3 up() const { return to_frame_.linear().row(2); }
  double tolerance() const { return tolerance_; }
  /// Whether any curve so far was neither a line nor an arc.
  bool has_fitted() const { return has_fitted_; }

  /// Its loops, with the face on their left as seen from outside.
  Region outline_of(const TopoDS_Face& face);
  /// From vertex to vertex, the way it is oriented.
  std::vector<Vertex> path_of(const TopoDS_Edge& edge);
  /// The curve is smooth between its `spans`.
  std::vector<Vertex> path_of(const PlaneCurve& curve, const std::vector<double>& spans);

 private:
  Pose to_frame_;
  double tolerance_;
  bool has_fitted_ = false;
};

}  // namespace orbpack::profiling
