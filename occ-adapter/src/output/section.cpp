#include "output/section.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <TopTools_HSequenceOfShape.hxx>
#include <algorithm>
#include <cmath>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>
#include <map>
#include <numbers>

#include "occt/topology.h"
#include "orbpack/measures.h"

namespace orbpack::output {
namespace {

// As shares of the body's diagonal: how far a line may leave the curve that it stands for, how far
// apart two edges may end that are to meet, and how near two things are that are one.
constexpr double chord_error = 1e-5;
constexpr double edge_gap = 1e-5;
constexpr double same_place = 1e-8;

[[noreturn]] void fail_to_close(const Body& body) {
  throw OutputError("the outline of '" + body.name + "' does not close");
}

/// Drops the corners at which a line goes straight on.
void straighten(std::vector<Contour::Corner>& corners, double tolerance) {
  std::vector<Contour::Corner> kept;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Contour::Corner& before = kept.empty() ? corners.back() : kept.back();
    const Vec3& after = i + 1 < corners.size() ? corners[i + 1].point
                        : kept.empty()         ? corners[0].point
                                               : kept[0].point;
    const Vec3 in = corners[i].point - before.point;
    const Vec3 on = after - before.point;
    const bool straight = before.bulge == 0 && corners[i].bulge == 0 &&
                          in.cross(on).norm() <= tolerance * on.norm() && in.norm() <= on.norm();
    if (!straight) kept.push_back(corners[i]);
  }
  corners = std::move(kept);
}

/// Where a plane cuts a mesh: from each edge that goes down through it, a step across a triangle to
/// an edge that comes up. The steps go counterclockwise around the material.
class MeshCut {
 public:
  using Edge = std::pair<std::uint32_t, std::uint32_t>;  ///< The vertex above, and the one below.

  MeshCut(const Mesh& mesh, const Plane& plane) : mesh_(mesh), plane_(plane) {
    for (const auto& triangle : mesh.triangles) {
      std::optional<Edge> down;
      std::optional<Edge> up;
      for (int i = 0; i < 3; ++i) {
        const std::uint32_t from = triangle[i];
        const std::uint32_t to = triangle[(i + 1) % 3];
        if (height(from) >= 0 && height(to) < 0) down = {from, to};
        if (height(from) < 0 && height(to) >= 0) up = {to, from};
      }
      if (down && up) steps.emplace(*down, *up);
    }
  }

  Vec3 point(const Edge& edge) const {
    const auto [above, below] = edge;
    const double share = height(above) / (height(above) - height(below));
    return mesh_.vertices[above] + share * (mesh_.vertices[below] - mesh_.vertices[above]);
  }

  std::multimap<Edge, Edge> steps;

 private:
  double height(std::uint32_t vertex) const {
    return plane_.signedDistance(mesh_.vertices[vertex]);
  }

  const Mesh& mesh_;
  const Plane& plane_;
};

std::vector<Contour> mesh_section(const Body& body, const Mesh& mesh, const Plane& plane) {
  const Bounds box = bounds_of(mesh.vertices);
  MeshCut cut(mesh, plane);
  std::vector<Contour> contours;
  while (!cut.steps.empty()) {
    Contour contour;
    const MeshCut::Edge first = cut.steps.begin()->first;
    MeshCut::Edge edge = first;
    do {
      const auto step = cut.steps.find(edge);
      if (step == cut.steps.end()) fail_to_close(body);
      contour.corners.push_back({cut.point(edge)});
      edge = step->second;
      cut.steps.erase(step);
    } while (edge != first);
    straighten(contour.corners, same_place * box.diagonal().norm());
    if (contour.corners.size() > 2) contours.push_back(std::move(contour));
  }
  return contours;
}

/// Adds the corners of an edge but for its last, in the direction in which its wire runs.
void add_corners(const TopoDS_Edge& edge, const Plane& plane, double size, Contour& contour) {
  const BRepAdaptor_Curve curve(edge);
  const bool reversed = edge.Orientation() == TopAbs_REVERSED;
  const double from = reversed ? curve.LastParameter() : curve.FirstParameter();
  const double to = reversed ? curve.FirstParameter() : curve.LastParameter();
  if (curve.GetType() == GeomAbs_Circle) {
    const double sense = to_vector(curve.Circle().Axis().Direction()).dot(plane.normal());
    // Near a full turn, a bulge grows without bound.
    const int arcs = std::abs(to - from) > 1.5 * std::numbers::pi ? 2 : 1;
    const double angle = (to - from) / arcs;
    for (int i = 0; i < arcs; ++i) {
      contour.corners.push_back(
          {to_vector(curve.Value(from + i * angle)), std::tan((sense > 0 ? angle : -angle) / 4)});
    }
    return;
  }
  constexpr double largest_bend = 0.1;
  const GCPnts_TangentialDeflection points(curve, largest_bend, chord_error * size);
  for (int i = 1; i < points.NbPoints(); ++i) {
    contour.corners.push_back({to_vector(points.Value(reversed ? points.NbPoints() + 1 - i : i))});
  }
}

/// The circle on which all of a closed wire's edges lie.
std::optional<Ball> whole_circle(const TopoDS_Shape& wire, double tolerance) {
  std::optional<Ball> whole;
  for (const TopoDS_Edge& edge : parts_of<TopoDS_Edge>(wire, TopAbs_EDGE)) {
    const BRepAdaptor_Curve curve(edge);
    if (curve.GetType() != GeomAbs_Circle) return std::nullopt;
    const Ball circle{to_vector(curve.Circle().Location()), curve.Circle().Radius()};
    if (!whole) whole = circle;
    const double apart =
        (circle.center - whole->center).norm() + std::abs(circle.radius - whole->radius);
    if (apart > tolerance) return std::nullopt;
  }
  return whole;
}

std::vector<Contour> cad_section(const Body& body, const TopoDS_Shape& shape, const Plane& plane) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const double size = std::sqrt(box.SquareExtent());
  const Vec3 middle = plane.projection(to_vector(box.CornerMin()));
  BRepAlgoAPI_Section cut(shape, gp_Pln(to_point(middle), to_point(plane.normal()).XYZ()), false);
  cut.SetNonDestructive(true);
  cut.Approximation(true);
  cut.Build();
  if (!cut.IsDone()) fail_to_close(body);

  Handle(TopTools_HSequenceOfShape) edges = new TopTools_HSequenceOfShape;
  for (const auto& edge : parts_of<TopoDS_Edge>(cut.Shape(), TopAbs_EDGE)) edges->Append(edge);
  Handle(TopTools_HSequenceOfShape) wires;
  ShapeAnalysis_FreeBounds::ConnectEdgesToWires(edges, edge_gap * size, false, wires);

  std::vector<Contour> contours;
  for (const TopoDS_Shape& wire : *wires) {
    if (!BRep_Tool::IsClosed(wire)) fail_to_close(body);
    Contour& contour = contours.emplace_back();
    if (const auto circle = whole_circle(wire, same_place * size)) {
      contour.circle = *circle;
      continue;
    }
    for (BRepTools_WireExplorer edge(TopoDS::Wire(wire)); edge.More(); edge.Next()) {
      add_corners(edge.Current(), plane, size, contour);
    }
    straighten(contour.corners, same_place * size);
  }
  return contours;
}

}  // namespace

std::vector<Contour> section(const Body& body, const Plane& plane) {
  const auto* mesh = std::get_if<Mesh>(&body.geometry);
  std::vector<Contour> contours = or_throw("no outline of '" + body.name + "' can be made", [&] {
    return mesh != nullptr ? mesh_section(body, *mesh, plane)
                           : cad_section(body, std::get<TopoDS_Shape>(body.geometry), plane);
  });
  if (contours.empty()) fail_to_close(body);
  return contours;
}

double section_area(const Mesh& mesh, const Plane& plane) {
  const MeshCut cut(mesh, plane);
  double area = 0;
  for (const auto& [from, to] : cut.steps) {
    const Vec3& apex = mesh.vertices.front();
    area += plane.normal().dot((cut.point(from) - apex).cross(cut.point(to) - apex)) / 2;
  }
  return area;
}

}  // namespace orbpack::output
