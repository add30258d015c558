#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <gp_Ax3.hxx>
#include <gp_GTrsf.hxx>

#include "occt/topology.h"
#include "orbpack/body.h"

namespace orbpack {
namespace {

TopoDS_Shape centered_solid(const std::string& kind, const std::vector<double>& size) {
  if (kind == "sphere") return BRepPrimAPI_MakeSphere(size.at(0)).Solid();
  if (kind == "box") {
    const gp_XYZ corner = gp_XYZ(size.at(0), size.at(1), size.at(2)) / 2;
    return BRepPrimAPI_MakeBox(gp_Pnt(corner.Reversed()), gp_Pnt(corner)).Solid();
  }
  if (kind == "cylinder") {
    const gp_Ax2 base(gp_Pnt(0, 0, -size.at(1) / 2), gp::DZ());
    return BRepPrimAPI_MakeCylinder(base, size[0], size[1]).Solid();
  }
  if (kind == "ellipsoid") {
    // A sphere is a rational B-spline, and stays one, exactly, when its poles are stretched.
    gp_GTrsf stretch;
    stretch.SetVectorialPart(gp_Mat(size.at(0), 0, 0, 0, size.at(1), 0, 0, 0, size.at(2)));
    return BRepBuilderAPI_GTransform(BRepPrimAPI_MakeSphere(1).Solid(), stretch, true);
  }
  throw InputError("it is not an ellipsoid, a sphere, a box or a cylinder");
}

}  // namespace

TopoDS_Shape make_solid(const Container& exact) {
  const Traits traits = exact.traits();
  return about("the container as a solid", [&]() -> TopoDS_Shape {
    const auto axes = traits.frame.linear();
    gp_Trsf placement;
    placement.SetDisplacement(
        gp_Ax3(), gp_Ax3(to_point(traits.frame.translation()), to_point(axes.col(2)).XYZ(),
                         to_point(axes.col(0)).XYZ()));
    return BRepBuilderAPI_Transform(centered_solid(traits.kind, traits.dimensions), placement,
                                    true);
  });
}

}  // namespace orbpack
