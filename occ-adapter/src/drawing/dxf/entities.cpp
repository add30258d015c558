// The numbers are the group codes of Autodesk's DXF Reference.

#include "drawing/dxf/entities.h"

#include <algorithm>
#include <numbers>

#include "drawing/curves/spline.h"

namespace orbpack::drawing {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr double radians_per_degree = full_turn / 360;

constexpr int closed_flag = 1;
constexpr int spatial_flag = 8;        // Of a POLYLINE.
constexpr int mesh_flags = 16 | 64;    // Likewise.
constexpr int spline_frame_flag = 16;  // Of a VERTEX that is not on the curve.

Vec3 normal_of(const Record& entity) {
  const Vec3 normal = entity.point(210, Vec3::UnitZ());
  return normal.isZero() ? Vec3::UnitZ() : normal.normalized();
}

/// Counterclockwise from one angle to the other. Angles that differ by whole turns give one turn.
double sweep_between(double start, double end) {
  constexpr double none = 1e-9;
  const double sweep = std::fmod(end - start, full_turn);
  if (std::abs(end - start - full_turn) < 1e-4) return full_turn;  // Some write 6.2832.
  return sweep > none ? sweep : std::min(sweep + full_turn, full_turn);
}

Ellipse circle_of(const Record& entity) {
  const double radius = entity.number(40);
  return {entity.point(10), radius * Vec3::UnitX(), radius * Vec3::UnitY()};
}

Ellipse ellipse_of(const Record& entity) {
  const Vec3 major = entity.point(11);
  return {entity.point(10), major, entity.number(40, 1) * normal_of(entity).cross(major)};
}

void plot_arc(Plotter& plotter, const Ellipse& whole, double start, double end) {
  plotter.ellipse(whole, start, sweep_between(start, end));
  plotter.end_curve(false);
}

void plot_line(Plotter& plotter, const Record& line) {
  plotter.line_to(line.point(10));
  plotter.line_to(line.point(11));
  plotter.end_curve(false);
}

/// The vertices have their own z unless an elevation is given.
void plot_polyline(Plotter& plotter, std::vector<Record> vertices, bool closed,
                   const std::optional<double>& elevation) {
  if (closed && !vertices.empty()) vertices.push_back(Record(vertices[0]));
  double bulge = 0;
  for (const Record& vertex : vertices) {
    plotter.arc_to({vertex.number(10), vertex.number(20), elevation.value_or(vertex.number(30))},
                   bulge);
    bulge = vertex.number(42);
  }
  plotter.end_curve(closed);
}

void plot_old_polyline(Plotter& plotter, const Entity& polyline) {
  const int flags = polyline.integer(70);
  std::vector<Record> vertices = polyline.vertices;
  std::erase_if(vertices, [](const Record& it) { return it.integer(70) & spline_frame_flag; });
  plot_polyline(plotter, vertices, flags & closed_flag,
                flags & spatial_flag ? std::nullopt : std::optional(polyline.number(30)));
}

/// A SPLINE and the edge of a HATCH differ in two codes.
void plot_any_spline(Plotter& plotter, const Record& entity, int degree_code, int weight_code) {
  const bool closed = entity.integer(70) & closed_flag;
  Spline spline{entity.integer(degree_code, 3), entity.points(10), entity.numbers(40),
                entity.numbers(weight_code)};
  if (spline.weights.empty()) spline.weights.assign(spline.controls.size(), 1);
  const auto tangent = [&](int code) {
    return entity.point(code).isZero() ? std::nullopt : std::optional(entity.point(code));
  };
  if (spline.is_valid()) {
    plot_spline(plotter, spline);
  } else if (spline.controls.empty() || entity.find(11) != nullptr) {
    plot_through(plotter, entity.points(11), closed, tangent(12), tangent(13));
  } else {
    plotter.drawing().notices.count_by(
        std::to_string(max_spline_degree),
        "passed over {} with wrong knots or weights, or a degree above {}", "spline",
        spline.controls[0].head<2>());
  }
  plotter.end_curve(false);
}

void plot_hatch_edge(Plotter& plotter, const Record& edge) {
  enum { line = 1, arc, elliptic_arc, spline };
  const int type = edge.integer(72);
  if (type == line) plot_line(plotter, edge);
  if (type == spline) plot_any_spline(plotter, edge, 94, 42);
  if (type != arc && type != elliptic_arc) return;
  Ellipse whole = type == arc ? circle_of(edge) : ellipse_of(edge);
  if (edge.integer(73, 1) == 0) whole.v = -whole.v;  // Its angles run clockwise.
  const auto parameter = [&](int code) {
    const double angle = edge.number(code) * radians_per_degree;
    return std::atan2(whole.u.norm() * std::sin(angle), whole.v.norm() * std::cos(angle));
  };
  plot_arc(plotter, whole, parameter(50), parameter(51));
}

void plot_hatch(Plotter& plotter, const Record& hatch) {
  constexpr int polyline_flag = 2;
  constexpr int text_box_flag = 8;
  for (const Record& boundary : hatch.before(75).split(92)) {
    const int flags = boundary.integer(92);
    if (flags & text_box_flag) continue;
    if (flags & polyline_flag) {
      plot_polyline(plotter, boundary.split(10), true, 0.0);
    } else {
      for (const Record& edge : boundary.split(72)) plot_hatch_edge(plotter, edge);
    }
  }
}

}  // namespace

// The "arbitrary axis algorithm".
Transform frame_of(const Entity& entity) {
  const std::string_view type = entity.type();
  Transform frame = Transform::Identity();
  if (type == "LINE" || type == "SPLINE" || type == "ELLIPSE" || type == "MTEXT" ||
      (type == "POLYLINE" && (entity.integer(70) & spatial_flag))) {
    return frame;
  }
  const Vec3 z = normal_of(entity);
  const bool is_upright = z.head<2>().cwiseAbs().maxCoeff() < 1.0 / 64;
  const Vec3 x = Vec3::Unit(is_upright ? 1 : 2).cross(z).normalized();
  frame.linear() << x, z.cross(x), z;
  if (type == "HATCH") frame.translation() = entity.number(30) * z;
  return frame;
}

bool plot_entity(Plotter& plotter, const Entity& entity) {
  const std::string_view type = entity.type();
  if (type == "LINE") {
    plot_line(plotter, entity);
  } else if (type == "CIRCLE") {
    plot_arc(plotter, circle_of(entity), 0, full_turn);
  } else if (type == "ARC") {
    const double start = entity.number(50) * radians_per_degree;
    const double end = entity.number(51, 360) * radians_per_degree;
    if (start != end) plot_arc(plotter, circle_of(entity), start, end);
  } else if (type == "ELLIPSE") {
    plot_arc(plotter, ellipse_of(entity), entity.number(41), entity.number(42, full_turn));
  } else if (type == "LWPOLYLINE") {
    plot_polyline(plotter, entity.split(10), entity.integer(70) & closed_flag, entity.number(38));
  } else if (type == "POLYLINE" && !(entity.integer(70) & mesh_flags)) {
    plot_old_polyline(plotter, entity);
  } else if (type == "SPLINE") {
    plot_any_spline(plotter, entity, 71, 41);
  } else if (type == "HATCH") {
    plot_hatch(plotter, entity);
  } else {
    return false;
  }
  return true;
}

}  // namespace orbpack::drawing
