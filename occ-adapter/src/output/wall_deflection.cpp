#include "output/wall_deflection.h"

#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <algorithm>
#include <cmath>

#include "occt/topology.h"

namespace orbpack::output {
namespace {

// The mesher overshoots its deflection, on free-form faces by up to about twice.
constexpr double margin_per_deflection = 3;
// As a share of the diagonal. It gives a sphere about a million triangles.
constexpr double finest_deflection = 5e-6;

bool has_curved_face(const TopoDS_Shape& shape) {
  return std::ranges::any_of(parts_of<TopoDS_Face>(shape, TopAbs_FACE), [](const auto& face) {
    return BRepAdaptor_Surface(face).GetType() != GeomAbs_Plane;
  });
}

}  // namespace

std::optional<double> wall_deflection(const Model& model) {
  if (!model.cavities || !model.container || model.margin <= 0) return std::nullopt;
  const auto* shape = std::get_if<TopoDS_Shape>(&model.container->geometry);
  if (shape == nullptr || !has_curved_face(*shape)) return std::nullopt;

  Bnd_Box box;
  BRepBndLib::Add(*shape, box);
  const double diagonal = std::sqrt(box.SquareExtent());
  const double deflection = model.margin / margin_per_deflection;
  if (deflection >= finest_deflection * diagonal) return deflection;
  throw InputError(fmt::format(
      "cavities would break through the triangles of this curved wall at a margin of {:g} mm; give "
      "a margin above {:.2g} mm, or write STEP or BREP instead",
      model.margin, 1.05 * margin_per_deflection * finest_deflection * diagonal));
}

}  // namespace orbpack::output
