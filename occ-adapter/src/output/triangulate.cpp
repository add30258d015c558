#include "orbpack/triangulate.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <cmath>
#include <map>
#include <optional>

#include "occt/failure.h"
#include "occt/points.h"
#include "output/solids.h"

namespace orbpack {
namespace {

// How far a triangle may leave its face, as a share of the body's diagonal: a line's width on a
// drawing. Much finer meshes can take minutes.
constexpr double relative_deflection = 4e-4;
constexpr double angular_deflection = 0.25;

/// Gathers triangles, and merges the nodes that neighboring faces have in common.
class NodeJoiner {
 public:
  void add(const std::array<gp_Pnt, 3>& corners) {
    const std::array triangle = {index(corners[0]), index(corners[1]), index(corners[2])};
    const auto [a, b, c] = triangle;
    if (a != b && b != c && c != a) mesh_.triangles.push_back(triangle);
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

/// Nothing if the mesher passes over a face, which it does silently.
std::optional<Mesh> try_to_mesh(const TopoDS_Shape& original) {
  // The mesher stores its triangles in the shape, which may be a host's.
  const TopoDS_Shape shape = BRepBuilderAPI_Copy(original);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const BRepMesh_IncrementalMesh mesher(shape, relative_deflection * std::sqrt(box.SquareExtent()),
                                        false, angular_deflection);
  NodeJoiner joiner;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    TopLoc_Location location;
    const auto triangles = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
    if (triangles.IsNull() || triangles->NbTriangles() == 0) return std::nullopt;
    const auto node = [&](int i) { return triangles->Node(i).Transformed(location); };
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle& corners = triangles->Triangle(i);
      const bool reversed = face.Current().Orientation() == TopAbs_REVERSED;
      joiner.add(
          {node(corners(1)), node(corners(reversed ? 3 : 2)), node(corners(reversed ? 2 : 3))});
    }
  }
  return joiner.mesh();
}

}  // namespace

Mesh triangulate(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return *mesh;
  const auto& shape = std::get<TopoDS_Shape>(body.geometry);
  return or_throw("the solid cannot be meshed", [&] {
    if (auto mesh = try_to_mesh(shape)) return *mesh;
    // The faces that it passes over are closed ones, such as a whole cone. Halves of them work.
    if (auto mesh = try_to_mesh(output::split_closed_faces(shape))) return *mesh;
    throw OutputError("OpenCASCADE cannot mesh a face of the solid; write STEP or BREP instead");
  });
}

}  // namespace orbpack
