#include "orbpack/model.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>
#include <map>

#include "occt/failure.h"
#include "occt/points.h"
#include "occt/topology.h"
#include "orbpack/model_files.h"
#include "output/solids.h"
#include "space/booleans.h"

namespace orbpack {
namespace {

using namespace output;

TopoDS_Shape moved(const TopoDS_Shape& shape, const Vec3& shift) {
  gp_Trsf translation;
  translation.SetTranslation(to_point(shift).XYZ());
  return shape.Moved(translation);
}

TopoDS_Shape solid_in(const Model& model, const Body& body) {
  const TopoDS_Shape solid = solid_of(body);
  return model.halves ? halved(solid) : solid;
}

/// What stands on a center: a sphere solid or the part, or else its shell inside out.
TopoDS_Shape item_shape(const Model& model, double radius) {
  const TopoDS_Shape solid = solid_in(
      model, model.part ? model.part->body : Body{"", BRepPrimAPI_MakeSphere(radius).Shape()});
  return model.cavities ? TopExp_Explorer(solid, TopAbs_SHELL).Current().Reversed() : solid;
}

void add_items(TopoDS_Shape& whole, const Model& model) {
  const Packing& packing = model.packing;
  const Vec3 anchor = model.part ? model.part->ball.center : Vec3::Zero();
  std::map<double, TopoDS_Shape> items;
  for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
    TopoDS_Shape& item = items[packing.radius_of(ball)];
    if (item.IsNull()) item = item_shape(model, packing.radius_of(ball));
    BRep_Builder().Add(whole, moved(item, packing.centers[ball] - anchor));
  }
}

/// The balls touch neither each other nor the wall, so each is simply one more shell.
TopoDS_Shape hollow_solid(const Body& container, const Model& model) {
  auto pieces = parts_of<TopoDS_Shape>(solid_in(model, container), TopAbs_SOLID);
  if (pieces.empty()) pieces = {solid_in(model, container)};
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  for (TopExp_Explorer wall(pieces.front(), TopAbs_SHELL); wall.More(); wall.Next()) {
    BRep_Builder().Add(solid, wall.Current());
  }
  add_items(solid, model);
  pieces.front() = solid;
  return space::together(pieces);
}

TopoDS_Shape separate_solids(const Model& model) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  add_items(compound, model);
  if (model.container) BRep_Builder().Add(compound, solid_in(model, *model.container));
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
