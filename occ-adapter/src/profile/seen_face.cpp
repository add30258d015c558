#include "profile/seen_face.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <optional>

#include "occt/topology.h"
#include "profile/slope.h"
#include "solid/spans.h"

namespace orbpack::profiling {
namespace {

void reach(SeenFace& view, double z) {
  view.low = std::min(view.low, z);
  view.high = std::max(view.high, z);
}

void reach_edges(SeenFace& view, const Projection& projection) {
  constexpr int steps_in_span = 2, steps = 32;
  for (const auto& vertex : parts_of<TopoDS_Vertex>(view.face, TopAbs_VERTEX)) {
    reach(view, projection.local(BRep_Tool::Pnt(vertex)).z());
  }
  for (const auto& edge : parts_of<TopoDS_Edge>(view.face, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    if (curve.GetType() == GeomAbs_Line) continue;
    for (const double t : subdivided(smooth_spans(curve), steps_in_span, steps)) {
      reach(view, projection.local(curve.Value(t)).z());
    }
  }
}

/// A dome or a dish reaches beyond its edges.
void reach_inside(SeenFace& view, const BRepAdaptor_Surface& surface, const Polygon& nodes,
                  const Projection& projection) {
  std::optional<BRepTopAdaptor_FClass2d> trim;
  for (const Vec2& node : nodes) {
    const double z = projection.local(surface.Value(node.x(), node.y())).z();
    if (std::max(view.low - z, z - view.high) <= projection.tolerance()) continue;
    if (!trim) trim.emplace(view.face, Precision::PConfusion());
    if (trim->Perform({node.x(), node.y()}) == TopAbs_IN) reach(view, z);
  }
}

/// The parameters that lie within a face.
Polygons trim_of(const BRepAdaptor_Surface& surface, double tolerance) {
  constexpr int steps_in_span = 2, steps = 4;
  const TopoDS_Face face = TopoDS::Face(surface.Face().Oriented(TopAbs_FORWARD));
  const Vec2 resolution(surface.UResolution(tolerance), surface.VResolution(tolerance));
  Polygons trim;
  for (const auto& wire : parts_of<TopoDS_Wire>(face, TopAbs_WIRE)) {
    Polygon& polygon = trim.emplace_back();
    for (BRepTools_WireExplorer edge(wire, face); edge.More(); edge.Next()) {
      const BRepAdaptor_Curve2d curve(edge.Current(), face);
      const auto scaled = [&](double t) -> Vec2 {
        const gp_Pnt2d x = curve.Value(t);
        return Vec2(x.X(), x.Y()).cwiseQuotient(resolution);
      };
      Polygon points = sampled(scaled, subdivided(smooth_spans(curve), steps_in_span, steps), 1);
      if (edge.Current().Orientation() == TopAbs_REVERSED) std::ranges::reverse(points);
      points.pop_back();
      for (const Vec2& x : points) polygon.emplace_back(x.cwiseProduct(resolution));
    }
  }
  return trim;
}

/// The outline of some of a face's parameters, directed as `outline_of` has it.
Region image_of(const std::vector<Polygons>& pieces, const BRepAdaptor_Surface& surface,
                Projection& projection) {
  Region outline;
  for (const Polygons& piece : pieces) {
    for (const Polygon& polygon : piece) {
      Loop& loop = outline.emplace_back();
      for (const Segment& side : segments_of(polygon_loop(polygon))) {
        const auto image = [&](double share) -> Vec2 {
          const Vec2 x = side.point(share);
          return projection.local(surface.Value(x.x(), x.y())).head<2>();
        };
        const std::vector<Vertex> path = projection.path_of(image, {0, 1});
        loop.insert(loop.end(), path.begin(), path.end() - 1);
      }
    }
  }
  return surface.Face().Orientation() == TopAbs_REVERSED ? opposite(outline) : outline;
}

}  // namespace

SeenFace seen(const TopoDS_Face& face, Projection& projection, double thickness) {
  const BRepAdaptor_Surface surface(face);
  const Slope slope(surface, projection.up(), projection.tolerance() / thickness);
  SeenFace view{face};
  reach_edges(view, projection);
  if (slope.looks_up() && slope.looks_down()) {
    const Polygons trim = trim_of(surface, projection.tolerance() / 2);
    const Polygons upward = slope.upward();
    view.up = image_of(clipped(trim, Boolean::intersect, upward), surface, projection);
    view.down = opposite(image_of(clipped(trim, Boolean::subtract, upward), surface, projection));
  } else if (slope.looks_up()) {
    view.up = projection.outline_of(face);
  } else if (slope.looks_down()) {
    view.down = opposite(projection.outline_of(face));
  }
  if (!view.is_wall() && surface.GetType() != GeomAbs_Plane) {
    reach_inside(view, surface, slope.nodes(), projection);
  }
  return view;
}

}  // namespace orbpack::profiling
