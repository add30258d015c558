#include "orbpack/model.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>

#include "orbpack/model_files.h"
#include "output/failure.h"
#include "output/points.h"
#include "output/solids.h"

namespace orbpack {
namespace {

using namespace output;

TopoDS_Shape moved(const TopoDS_Shape& shape, const Vec3& shift) {
  gp_Trsf translation;
  translation.SetTranslation(to_point(shift).XYZ());
  return shape.Moved(translation);
}

/// The balls touch neither each other nor the wall, so each is simply one more shell, inside out.
TopoDS_Shape hollow_solid(const Body& container, const Model& model) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (TopExp_Explorer shell(solid_of(container), TopAbs_SHELL); shell.More(); shell.Next()) {
    builder.Add(solid, shell.Current());
  }
  const TopoDS_Shape sphere = sphere_solid(model.packing.radius, model.halves);
  const TopoDS_Shape cavity = TopExp_Explorer(sphere, TopAbs_SHELL).Current().Reversed();
  for (const Vec3& center : model.packing.centers) builder.Add(solid, moved(cavity, center));
  return solid;
}

TopoDS_Shape separate_solids(const Model& model) {
  const TopoDS_Shape item =
      model.part ? solid_of(model.part->body) : sphere_solid(model.packing.radius, model.halves);
  const Vec3 anchor = model.part ? model.part->ball.center : Vec3::Zero();

  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const Vec3& center : model.packing.centers) {
    builder.Add(compound, moved(item, center - anchor));
  }
  if (model.container) builder.Add(compound, solid_of(*model.container));
  return compound;
}

}  // namespace

Body scaled(const Body& body, double factor, const Vec3& pivot) {
  Body result = body;
  if (auto* mesh = std::get_if<Mesh>(&result.geometry)) {
    for (Vec3& x : mesh->vertices) x = pivot + factor * (x - pivot);
    return result;
  }
  result.geometry = or_throw("the container cannot be scaled", [&] {
    gp_Trsf scaling;
    scaling.SetScale(to_point(pivot), factor);
    return BRepBuilderAPI_Transform(std::get<TopoDS_Shape>(body.geometry), scaling, true).Shape();
  });
  return result;
}

TopoDS_Shape make_shape(const Model& model) {
  check_limits(ModelFormat::brep, model, model.packing.centers.size());
  return or_throw("the solids cannot be built", [&] {
    return model.cavities && model.container ? hollow_solid(*model.container, model)
                                             : separate_solids(model);
  });
}

}  // namespace orbpack
