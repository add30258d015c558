#include "profile/slope.h"

#include <algorithm>
#include <array>
#include <set>

#include "occt/points.h"
#include "solid/spans.h"

namespace orbpack::profiling {
namespace {

/// The grid's lines in one direction. The outer ones keep just clear of a pole.
std::vector<double> grid_lines(const std::vector<double>& spans, bool is_straight) {
  constexpr int cells_in_span = 2, cells = 24;
  std::vector<double> lines = is_straight ? spans : subdivided(spans, cells_in_span, cells);
  const double inset = 1e-7 * (lines[1] - lines[0]);
  lines.front() += inset;
  lines.back() -= inset;
  return lines;
}

}  // namespace

Vec3 outward_normal(const BRepAdaptor_Surface& face, const Vec2& parameters) {
  gp_Pnt point;
  gp_Vec along_u, along_v;
  face.D1(parameters.x(), parameters.y(), point, along_u, along_v);
  const Vec3 normal = to_vector(along_u.Crossed(along_v)).normalized();
  return face.Face().Orientation() == TopAbs_REVERSED ? Vec3(-normal) : normal;
}

Slope::Slope(const BRepAdaptor_Surface& face, const Vec3& up, double upright)
    : face_(face), up_(up), upright_(upright) {
  const GeomAbs_SurfaceType type = face.GetType();
  const bool is_ruled = type == GeomAbs_Plane || type == GeomAbs_Cylinder || type == GeomAbs_Cone ||
                        type == GeomAbs_SurfaceOfExtrusion;
  us_ = grid_lines(smooth_u_spans(face), type == GeomAbs_Plane);
  vs_ = grid_lines(smooth_v_spans(face), is_ruled);
  rises_.resize(std::ssize(us_), std::ssize(vs_));
  for (int i = 0; i < rises_.rows(); ++i) {
    for (int j = 0; j < rises_.cols(); ++j) rises_(i, j) = rise(node({i, j}));
  }
}

Polygon Slope::nodes() const {
  Polygon all;
  for (const double u : us_) {
    for (const double v : vs_) all.emplace_back(u, v);
  }
  return all;
}

// Marching squares: a walk along the grid's edges that lead from a node that looks up to one that
// does not, with the former on the left.
Polygons Slope::upward() const {
  using Step = std::array<int, 4>;  // A node, and the way out of it.
  std::set<Step> steps;
  for (int i = 0; i < rises_.rows(); ++i) {
    for (int j = 0; j < rises_.cols(); ++j) {
      for (const Index& out : {Index(1, 0), Index(0, 1), Index(-1, 0), Index(0, -1)}) {
        if (is_up({i, j}) && !is_up(Index(i, j) + out)) steps.insert({i, j, out.x(), out.y()});
      }
    }
  }
  Polygons contours;
  while (!steps.empty()) {
    const Step first = *steps.begin();
    Polygon& contour = contours.emplace_back();
    Index at(first[0], first[1]), out(first[2], first[3]);
    while (steps.erase({at.x(), at.y(), out.x(), out.y()}) > 0) {
      contour.push_back(crossing(at, at + out));
      const Index ahead(-out.y(), out.x());
      if (!is_up(at + ahead)) {
        out = ahead;
      } else if (!is_up(at + ahead + out)) {
        at += ahead;
      } else {
        at += ahead + out;
        out = -ahead;
      }
    }
  }
  return contours;
}

Vec2 Slope::node(const Index& at) const {
  const auto line = [](const std::vector<double>& lines, int k) {
    const int within = std::clamp<int>(k, 0, static_cast<int>(lines.size()) - 1);
    return lines[within] + (k - within) * (lines.back() - lines.front());
  };
  return {line(us_, at.x()), line(vs_, at.y())};
}

bool Slope::is_in_grid(const Index& at) const {
  return at.minCoeff() >= 0 && at.x() < rises_.rows() && at.y() < rises_.cols();
}

double Slope::rise(const Vec2& parameters) const {
  return outward_normal(face_, parameters).dot(up_);
}

Vec2 Slope::crossing(const Index& inside, const Index& outside) const {
  constexpr int halvings = 30;
  Vec2 above = node(inside), below = node(outside);
  for (int k = 0; k < halvings && is_in_grid(outside); ++k) {
    const Vec2 middle = (above + below) / 2;
    (rise(middle) > upright_ ? above : below) = middle;
  }
  return below;
}

}  // namespace orbpack::profiling
