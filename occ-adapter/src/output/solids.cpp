#include "output/solids.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>
#include <map>

#include "occt/points.h"
#include "orbpack/measures.h"
#include "solid/facets.h"

namespace orbpack::output {
namespace {

/// Makes the flat faces of a mesh, which share their edges and vertices as its triangles do.
class Facets {
 public:
  explicit Facets(const Mesh& mesh) : mesh_(mesh) {
    for (const Vec3& x : mesh.vertices) vertices_.push_back(BRepBuilderAPI_MakeVertex(to_point(x)));
  }

  TopoDS_Face face(const std::array<std::uint32_t, 3>& triangle) {
    const auto [a, b, c] = triangle;
    const Vec3& corner = mesh_.vertices[a];
    const Vec3 normal = (mesh_.vertices[b] - corner).cross(mesh_.vertices[c] - corner);
    TopoDS_Wire wire;
    BRep_Builder().MakeWire(wire);
    for (const TopoDS_Shape& side : {edge(a, b), edge(b, c), edge(c, a)}) {
      BRep_Builder().Add(wire, side);
    }
    wire.Closed(true);
    // A triangle without area lies in every plane through its line.
    const Vec3 up = normal.isZero(0) ? (mesh_.vertices[b] - corner).unitOrthogonal() : normal;
    return BRepBuilderAPI_MakeFace(gp_Pln(to_point(corner), to_point(up).XYZ()), wire, false);
  }

 private:
  TopoDS_Shape edge(std::uint32_t from, std::uint32_t to) {
    if (from > to) return edge(to, from).Reversed();
    TopoDS_Edge& shared = edges_[{from, to}];
    if (shared.IsNull()) shared = BRepBuilderAPI_MakeEdge(vertices_[from], vertices_[to]);
    return shared;
  }

  const Mesh& mesh_;
  std::vector<TopoDS_Vertex> vertices_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, TopoDS_Edge> edges_;
};

TopoDS_Solid faceted_solid(const Mesh& mesh) {
  const BRep_Builder builder;
  const std::vector<std::uint32_t> piece = pieces_of_vertices(mesh);
  Facets facets(mesh);
  std::map<std::uint32_t, TopoDS_Shell> shells;
  for (const auto& triangle : mesh.triangles) {
    TopoDS_Shell& shell = shells[piece[triangle[0]]];
    if (shell.IsNull()) builder.MakeShell(shell);
    builder.Add(shell, facets.face(triangle));
  }

  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (auto& [root, shell] : shells) {
    shell.Closed(true);
    builder.Add(solid, shell);
  }
  return solid;
}

}  // namespace

TopoDS_Shape halved(const TopoDS_Shape& solid) {
  for (TopExp_Explorer shell(solid, TopAbs_SHELL); shell.More(); shell.Next()) {
    if (shell.Current().NbChildren() == 1) return split_closed_faces(solid);
  }
  return solid;
}

TopoDS_Shape solid_of(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return faceted_solid(*mesh);
  return std::get<TopoDS_Shape>(body.geometry);
}

}  // namespace orbpack::output
