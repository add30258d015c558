#include "orbpack/triangulate.h"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <cmath>

#include "occt/failure.h"
#include "solid/facets.h"

namespace orbpack {
namespace {

// How far a triangle may leave its face, as a share of the body's diagonal: a line's width on a
// drawing. Much finer meshes can take minutes.
constexpr double relative_deflection = 4e-4;
constexpr double angular_deflection = 0.25;

}  // namespace

Mesh triangulate(const Body& body) { return triangulate(body, HUGE_VAL); }

Mesh triangulate(const Body& body, double deflection) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return *mesh;
  const auto& shape = std::get<TopoDS_Shape>(body.geometry);
  return or_throw("the solid cannot be meshed", [&] {
    Bnd_Box box;
    BRepBndLib::Add(shape, box, false);
    const double usual = relative_deflection * std::sqrt(box.SquareExtent());
    if (auto mesh = mesh_faces(shape, std::min(deflection, usual), angular_deflection))
      return *mesh;
    throw OutputError("OpenCASCADE cannot mesh a face of the solid; write STEP or BREP instead");
  });
}

}  // namespace orbpack
