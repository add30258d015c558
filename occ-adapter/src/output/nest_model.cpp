#include "orbpack/nest_model.h"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Quaternion.hxx>

#include "occt/failure.h"
#include "occt/points.h"
#include "output/nest_kinds.h"
#include "output/nest_shape.h"
#include "output/solids.h"

namespace orbpack {
namespace {

/// By way of a quaternion, since OpenCASCADE takes a matrix's rounding for a scale, and refuses it.
gp_Trsf to_transform(const Pose& pose) {
  const Eigen::Quaterniond turn = Eigen::Quaterniond(pose.linear()).normalized();
  gp_Trsf transform;
  transform.SetTransformation(gp_Quaternion(turn.x(), turn.y(), turn.z(), turn.w()),
                              to_point(pose.translation()).XYZ());
  return transform;
}

}  // namespace

TopoDS_Shape output::nest_shape(const NestModel& model, TopoDS_Shape (*shape_of)(const Body&)) {
  const NestKinds kinds(model);
  check_limits(ModelFormat::brep, model, kinds.counts);
  return or_throw("the solids cannot be built", [&] {
    std::vector<TopoDS_Shape> shapes(model.parts.size());
    for (const std::size_t kind : kinds.used) shapes[kind] = shape_of(model.parts[kind]);
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    for (const auto& [kind, pose] : model.placements) {
      BRep_Builder().Add(compound, shapes[kind].Moved(to_transform(pose)));
    }
    if (model.container) BRep_Builder().Add(compound, shape_of(*model.container));
    return TopoDS_Shape(compound);
  });
}

TopoDS_Shape make_shape(const NestModel& model) {
  return output::nest_shape(model, output::solid_of);
}

}  // namespace orbpack
