#include "solid/mesh_body.h"

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "orbpack/mesh_tools.h"

namespace orbpack {

bool is_tessellated(const TopoDS_Shape& shape) {
  return std::ranges::any_of(parts_of<TopoDS_Face>(shape, TopAbs_FACE), [](const auto& face) {
    TopLoc_Location unused;
    return !BRep_Tool::Surface(face, unused);
  });
}

Mesh stored_triangles(const TopoDS_Shape& shape) {
  Mesh mesh;
  for (const auto& face : parts_of<TopoDS_Face>(shape, TopAbs_FACE)) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) stored = BRep_Tool::Triangulation(face, location);
    if (!stored) throw InputError("it has a tessellated part with a face that has no triangles");
    const std::size_t first = mesh.vertices.size();
    for (int i = 1; i <= stored->NbNodes(); ++i) {
      mesh.vertices.push_back(to_vector(stored->Node(i).Transformed(location)));
    }
    const auto vertex = [&](int node) {
      if (node < 1 || node > stored->NbNodes())
        throw InputError("it has a triangle with a missing vertex");
      return std::uint32_t(first + node - 1);
    };
    for (int i = 1; i <= stored->NbTriangles(); ++i) {
      const Poly_Triangle& corners = stored->Triangle(i);
      mesh.triangles.push_back({vertex(corners(1)), vertex(corners(2)), vertex(corners(3))});
    }
  }
  return mesh;
}

Body mesh_body(std::string name, std::span<const Mesh> solids, std::span<const Mesh> negatives,
               Role role, std::optional<std::string>& fault) {
  MendedMesh mended;
  try {
    mended = mend(solids, negatives, role);
  } catch (const NotClosed& refusal) {
    if (!negatives.empty()) throw;
    mended = mend(side_by_side(solids), Role::vessel);
    mended.opening = refusal.what();
  }
  if (mended.opening) fault = std::move(mended.opening);
  Body body{std::move(name), std::move(mended.mesh), std::move(mended.notices)};
  if (role == Role::part && negatives.empty()) body.stored = side_by_side(solids);
  return body;
}

}  // namespace orbpack
