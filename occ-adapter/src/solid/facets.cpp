#include "solid/facets.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <algorithm>
#include <map>

#include "occt/topology.h"
#include "orbpack/mesh_tools.h"

namespace orbpack {
namespace {

/// Gathers triangles, and merges the nodes that neighboring faces have in common.
class NodeJoiner {
 public:
  /// False if the triangle has collapsed.
  bool add(const std::array<gp_Pnt, 3>& corners) {
    const Facet triangle = {index(corners[0]), index(corners[1]), index(corners[2])};
    if (is_degenerate(triangle)) return false;
    mesh_.triangles.push_back(triangle);
    return true;
  }

  const Mesh& mesh() const { return mesh_; }

 private:
  std::uint32_t index(const gp_Pnt& x) {
    const auto [entry, added] =
        indices_.emplace(std::array{x.X(), x.Y(), x.Z()}, mesh_.vertices.size());
    if (added) mesh_.vertices.push_back(to_vector(x));
    return entry->second;
  }

  Mesh mesh_;
  std::map<std::array<double, 3>, std::uint32_t> indices_;
};

/// The mesher stores its triangles in the shape, which may be a host's.
std::optional<TopoDS_Shape> meshed_copy(const TopoDS_Shape& original, double deflection,
                                        double angle) {
  const TopoDS_Shape shape = BRepBuilderAPI_Copy(original);
  const BRepMesh_IncrementalMesh mesher(shape, deflection, false, angle);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    TopLoc_Location location;
    const auto triangles = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
    if (triangles.IsNull() || triangles->NbTriangles() == 0) return std::nullopt;
  }
  return shape;
}

}  // namespace

std::optional<Mesh> mesh_faces(const TopoDS_Shape& shape, double deflection, double angle,
                               const FacetWitness& witness) {
  std::optional<TopoDS_Shape> meshed = meshed_copy(shape, deflection, angle);
  // The faces that it passes over are closed ones, such as a whole cone. Halves of them work.
  if (!meshed) meshed = meshed_copy(split_closed_faces(shape), deflection, angle);
  if (!meshed) return std::nullopt;

  NodeJoiner joiner;
  for (TopExp_Explorer next(*meshed, TopAbs_FACE); next.More(); next.Next()) {
    const TopoDS_Face& face = TopoDS::Face(next.Current());
    const BRepAdaptor_Surface surface(face, false);
    TopLoc_Location location;
    const auto triangles = BRep_Tool::Triangulation(face, location);
    const auto node = [&](int i) { return triangles->Node(i).Transformed(location); };
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle& corners = triangles->Triangle(i);
      const std::array at{corners(1), corners(reversed ? 3 : 2), corners(reversed ? 2 : 3)};
      if (!joiner.add({node(at[0]), node(at[1]), node(at[2])}) || !witness) continue;
      witness(joiner.mesh(), surface,
              {triangles->UVNode(at[0]), triangles->UVNode(at[1]), triangles->UVNode(at[2])});
    }
  }
  return joiner.mesh();
}

TopoDS_Shape split_closed_faces(const TopoDS_Shape& solid) {
  ShapeUpgrade_ShapeDivideClosed divider(BRepBuilderAPI_Copy(solid).Shape());
  divider.Perform();
  return divider.Result();
}

}  // namespace orbpack
