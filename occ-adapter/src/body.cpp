#include "orbpack/body.h"

#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>

#include "solid/occ.h"
#include "solid/recognize.h"
#include "solid/solids.h"

namespace orbpack {

std::vector<Body> bodies_of(const TopoDS_Shape& shape) {
  try {
    return guarded("it is damaged", [&] { return solids_of(shape); });
  } catch (const InputError& error) {
    throw InputError(std::string("cannot use the shape: ") + error.what());
  }
}

std::shared_ptr<const Container> make_container(const Body& body, Recognition) {
  if (const auto* solid = std::get_if<TopoDS_Shape>(&body.geometry)) {
    if (auto exact = recognize(*solid)) return exact;
  }
  throw InputError("the body is not an ellipsoid, a sphere, a box or a cylinder");
}

Measures measure(const Body& body) {
  const auto* solid = std::get_if<TopoDS_Shape>(&body.geometry);
  if (solid && !recognize(*solid)) {
    GProp_GProps mass;
    BRepGProp::VolumeProperties(*solid, mass);
    Bnd_Box box;
    BRepBndLib::Add(*solid, box);
    return {"solid", mass.Mass(), {vec3(box.CornerMin()), vec3(box.CornerMax())}};
  }
  const auto container = make_container(body);
  return {container->traits().kind, container->volume(), container->bounds()};
}

}  // namespace orbpack
