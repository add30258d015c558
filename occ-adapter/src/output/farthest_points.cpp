#include "output/farthest_points.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <functional>

#include "occt/points.h"

// OpenCASCADE's own extrema give up on an axis of symmetry, which is where the center of an
// enclosing ball tends to lie, and look for one maximum only on a B-spline. So this climbs from
// every summit of a grid of parameters, by a pattern search that needs no derivatives.

namespace orbpack::output {
namespace {

using Parameters = Eigen::Array2d;
using Cells = Eigen::Array2i;

// A grid this fine has a node on every hill of a quadric, a torus or one span of a B-spline.
constexpr int least_cells = 16;
constexpr int cells_per_span = 4;
constexpr int most_cells = 400;
// A climb ends where its neighbors differ by less than this share of the squared distance.
constexpr double flat = 1e-12;
// A round hill takes about 40 steps. The rest is for narrow ridges.
constexpr int most_climbs = 2000;

/// The squared distance over a rectangle of parameters. For an edge, the rectangle has no height.
struct Landscape {
  std::function<double(const Parameters&)> height;
  Parameters low;
  Parameters high;
  Cells cells;

  Parameters cell() const { return (high - low) / cells.max(1).cast<double>(); }
};

int cells_for(int spans) { return std::clamp(cells_per_span * spans, least_cells, most_cells); }

Parameters climb(const Landscape& land, Parameters at) {
  double height = land.height(at);
  Parameters step = land.cell() / 2;
  const int across = land.cells.y() > 0 ? 1 : 0;
  for (int i = 0; i < most_climbs; ++i) {
    const Parameters from = at;
    double lowest = height;
    for (int u = -1; u <= 1; ++u) {
      for (int v = -across; v <= across; ++v) {
        const Parameters next = (from + step * Parameters(u, v)).max(land.low).min(land.high);
        const double next_height = land.height(next);
        lowest = std::min(lowest, next_height);
        if (next_height > height * (1 + flat / 4))
          std::tie(at, height) = std::tie(next, next_height);
      }
    }
    if (height - lowest <= flat * height) break;
    if ((at == from).all()) step /= 2;
  }
  return at;
}

std::vector<Parameters> summits(const Landscape& land) {
  const auto node = [&](int i, int j) -> Parameters {
    return land.low + land.cell() * Parameters(i, j);
  };
  Eigen::ArrayXXd heights(land.cells.x() + 1, land.cells.y() + 1);
  for (int i = 0; i < heights.rows(); ++i) {
    for (int j = 0; j < heights.cols(); ++j) heights(i, j) = land.height(node(i, j));
  }

  std::vector<Parameters> found;
  for (int i = 0; i < heights.rows(); ++i) {
    for (int j = 0; j < heights.cols(); ++j) {
      const Cells first = (Cells(i, j) - 1).max(0);
      const Cells size = (Cells(i, j) + 1).min(land.cells) - first + 1;
      const double around = heights.block(first.x(), first.y(), size.x(), size.y()).maxCoeff();
      if (heights(i, j) >= around * (1 - flat)) found.push_back(climb(land, node(i, j)));
    }
  }
  return found;
}

void add_summits(const TopoDS_Edge& edge, const gp_Pnt& origin, std::vector<Vec3>& found) {
  if (BRep_Tool::Degenerated(edge)) return;
  const BRepAdaptor_Curve curve(edge);
  if (curve.GetType() == GeomAbs_Line) return;  // A line is farthest at an end.
  const Landscape land{
      [&](const Parameters& t) { return curve.Value(t.x()).SquareDistance(origin); },
      {curve.FirstParameter(), 0},
      {curve.LastParameter(), 0},
      {cells_for(curve.NbIntervals(GeomAbs_CN)), 0}};
  for (const Parameters& t : summits(land)) found.push_back(to_vector(curve.Value(t.x())));
}

void add_summits(const TopoDS_Face& face, const gp_Pnt& origin, std::vector<Vec3>& found) {
  const BRepAdaptor_Surface surface(face);
  // A surface made of lines is farthest on an edge.
  for (const auto ruled :
       {GeomAbs_Plane, GeomAbs_Cylinder, GeomAbs_Cone, GeomAbs_SurfaceOfExtrusion}) {
    if (surface.GetType() == ruled) return;
  }
  const Landscape land{
      [&](const Parameters& t) { return surface.Value(t.x(), t.y()).SquareDistance(origin); },
      {surface.FirstUParameter(), surface.FirstVParameter()},
      {surface.LastUParameter(), surface.LastVParameter()},
      {cells_for(surface.NbUIntervals(GeomAbs_CN)), cells_for(surface.NbVIntervals(GeomAbs_CN))}};
  const BRepTopAdaptor_FClass2d trimming(face, Precision::PConfusion());
  for (const Parameters& t : summits(land)) {
    if (trimming.Perform({t.x(), t.y()}) != TopAbs_OUT) {
      found.push_back(to_vector(surface.Value(t.x(), t.y())));
    }
  }
}

}  // namespace

std::vector<Vec3> farthest_points(const TopoDS_Shape& shape, const Vec3& origin) {
  TopTools_IndexedMapOfShape pieces;
  TopExp::MapShapes(shape, pieces);
  std::vector<Vec3> found;
  for (int i = 1; i <= pieces.Extent(); ++i) {
    const TopoDS_Shape& piece = pieces(i);
    if (piece.ShapeType() == TopAbs_VERTEX) {
      found.push_back(to_vector(BRep_Tool::Pnt(TopoDS::Vertex(piece))));
    } else if (piece.ShapeType() == TopAbs_EDGE) {
      add_summits(TopoDS::Edge(piece), to_point(origin), found);
    } else if (piece.ShapeType() == TopAbs_FACE) {
      add_summits(TopoDS::Face(piece), to_point(origin), found);
    }
  }
  return found;
}

}  // namespace orbpack::output
