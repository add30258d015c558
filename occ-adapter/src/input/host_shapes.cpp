#include "orbpack/host_shapes.h"

#include <fmt/format.h>

#include <BRep_Builder.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>

#include "input/cad_formats.h"
#include "input/files.h"
#include "input/mesh_formats.h"
#include "occt/topology.h"

namespace orbpack {

TopoDS_Shape shape_of(const Mesh& mesh) {
  return about("the mesh", [&] {
    if (mesh.triangles.empty()) throw InputError("it has no triangles");
    check_mesh_size(mesh.vertices.size(), mesh.triangles.size());
    for (const auto& corners : mesh.triangles) {
      if (*std::ranges::max_element(corners) < mesh.vertices.size()) continue;
      throw InputError(fmt::format("its triangle {} has a missing vertex; they are numbered from 0",
                                   &corners - mesh.triangles.data()));
    }
    const Handle(Poly_Triangulation) stored =
        new Poly_Triangulation(int(mesh.vertices.size()), int(mesh.triangles.size()), false);
    for (int node = 0; const Vec3& x : mesh.vertices)
      stored->SetNode(++node, {x.x(), x.y(), x.z()});
    for (int facet = 0; const auto& [a, b, c] : mesh.triangles) {
      stored->SetTriangle(++facet, {int(a + 1), int(b + 1), int(c + 1)});
    }
    TopoDS_Face face;
    BRep_Builder().MakeFace(face, stored);
    return face;
  });
}

TopoDS_Shape shape_of_breps(std::vector<std::string> files) {
  return about("the shape's BREP", [&] {
    std::vector<TopoDS_Shape> shapes;
    for (std::string& bytes : files) {
      check_input_size(bytes.size());
      const TopoDS_Shape shape = parse_brep(std::move(bytes)).shape;
      if (!shape.IsNull()) shapes.push_back(shape);
    }
    return compound(shapes);
  });
}

}  // namespace orbpack
