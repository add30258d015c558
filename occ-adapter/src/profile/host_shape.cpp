// The flat parts of a host's shape: its solids, or else its faces, or else its edges.

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Eigen/Eigenvalues>
#include <GeomLib_IsPlanarSurface.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "orbpack/drawing.h"
#include "orbpack/measures.h"
#include "orbpack/open_bodies.h"
#include "orbpack/regions.h"
#include "profile/lying.h"
#include "profile/projection.h"
#include "solid/mesh_body.h"
#include "solid/spans.h"

namespace orbpack {
namespace profiling {
namespace {

std::vector<TopoDS_Edge> edges_of(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape found;
  TopExp::MapShapes(shape, TopAbs_EDGE, found);
  std::vector<TopoDS_Edge> edges;
  for (int k = 1; k <= found.Extent(); ++k) {
    const TopoDS_Edge& edge = TopoDS::Edge(found(k));
    if (!BRep_Tool::Degenerated(edge) && BRep_Tool::IsGeometric(edge)) edges.push_back(edge);
  }
  return edges;
}

/// The plane in which something is drawn. It is seen from above, the front or the right, as CAD
/// programs show their sketches.
struct DrawingPlane {
  Pose frame;
  double tolerance;
};

std::optional<DrawingPlane> plane_of(const TopoDS_Shape& shape) {
  constexpr int steps_in_span = 2, steps = 4;
  std::vector<Vec3> points;
  for (const TopoDS_Edge& edge : edges_of(shape)) {
    const BRepAdaptor_Curve curve(edge);
    for (const double t : subdivided(smooth_spans(curve), steps_in_span, steps)) {
      points.push_back(to_vector(curve.Value(t)));
    }
  }
  if (points.empty()) return {};
  const Bounds box = bounds_of(points);
  const double tolerance = fit_tolerance(box.sizes().norm());
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  for (const Vec3& x : points) spread += (x - points[0]) * (x - points[0]).transpose();
  const Vec3 across = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread).eigenvectors().col(0);
  const Vec3 toward_viewer(0.01, -0.1, 1);
  for (const Vec3& normal : {Vec3(0, 0, 1), across.dot(toward_viewer) < 0 ? -across : across}) {
    const auto is_off = [&](const Vec3& x) {
      return std::abs((x - points[0]).dot(normal)) > tolerance;
    };
    if (std::ranges::any_of(points, is_off)) continue;
    return DrawingPlane{frame_of_plane(points[0], normal), tolerance};
  }
  return {};
}

void add(FlatParts& all, FlatPart part) {
  part.number = all.parts.size() + 1;
  all.parts.push_back(std::move(part));
}

void add_face(FlatParts& all, const TopoDS_Face& face) {
  const auto plane = plane_of(face);
  if (!plane || !GeomLib_IsPlanarSurface(BRep_Tool::Surface(face), plane->tolerance).IsPlanar()) {
    throw InputError("it has no solid, and a face that is not flat");
  }
  Projection projection(plane->frame, plane->tolerance);
  const Region outline = projection.outline_of(face);
  for (const Region& region : clipped_within(area_of(outline) < 0 ? opposite(outline) : outline,
                                             Boolean::unite, {}, plane->tolerance)) {
    add(all, {.name = "", .profile = {region}, .frame = plane->frame});
  }
}

/// A compound may have sketches in several planes.
void add_edges(FlatParts& all, const TopoDS_Shape& shape) {
  const auto plane = plane_of(shape);
  if (!plane) {
    for (TopoDS_Iterator it(shape); it.More(); it.Next()) {
      if (it.Value().ShapeType() >= TopAbs_EDGE) throw InputError("its edges are in no one plane");
      add_edges(all, it.Value());
    }
    return;
  }
  Projection projection(plane->frame, plane->tolerance);
  std::vector<Mark> curves;
  for (const TopoDS_Edge& edge : edges_of(shape)) {
    curves.push_back({projection.path_of(edge), false, ""});
  }
  FlatParts drawn = parts_of_curves(curves);
  for (FlatPart& part : drawn.parts) {
    part.frame = plane->frame;
    add(all, std::move(part));
  }
  all.notices.insert(all.notices.end(), drawn.notices.begin(), drawn.notices.end());
}

/// None if it has only faces that close nothing.
std::vector<Body> bodies_if_any(const TopoDS_Shape& shape) {
  if (TopExp_Explorer(shape, TopAbs_SOLID).More() || is_tessellated(shape)) {
    return bodies_of(shape, Role::part);
  }
  try {
    return has_faces(shape) && !plane_of(shape) ? bodies_of(shape, Role::part)
                                                : std::vector<Body>();
  } catch (const NotClosed&) {
    return {};
  }
}

FlatParts drawn_parts(const TopoDS_Shape& shape) {
  FlatParts all;
  for (const auto& face : parts_of<TopoDS_Face>(shape, TopAbs_FACE)) add_face(all, face);
  if (!has_faces(shape)) add_edges(all, shape);
  if (all.parts.empty()) throw InputError("it has no solid, face or closed outline");
  return all;
}

}  // namespace
}  // namespace profiling

FlatParts flat_parts(const TopoDS_Shape& shape) {
  if (shape.IsNull()) throw InputError("cannot use the shape: it is empty");
  const std::vector<Body> bodies =
      or_throw<InputError>("the shape is damaged", [&] { return profiling::bodies_if_any(shape); });
  if (!bodies.empty()) return flat_parts(bodies);
  return about("the shape", [&] { return profiling::drawn_parts(shape); });
}

}  // namespace orbpack
