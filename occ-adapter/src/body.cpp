#include "orbpack/body.h"

#include "occt/topology.h"
#include "orbpack/measures.h"
#include "orbpack/open_bodies.h"
#include "solid/recognize.h"
#include "solid/shells.h"
#include "solid/solid_container.h"
#include "solid/solids.h"

namespace orbpack {

std::vector<Body> bodies_of(const TopoDS_Shape& shape) { return bodies_of(shape, Role::container); }

std::vector<Body> bodies_of(const TopoDS_Shape& shape, Role role) {
  return about("the shape", [&] { return solids_of(shape, {}, role); });
}

bool is_closed(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return is_closed(*mesh);
  return !opening(std::get<TopoDS_Shape>(body.geometry));
}

std::shared_ptr<const Container> make_container(const Body& body, Recognition recognition) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) {
    return about("the mesh", [&] { return make_mesh_container(*mesh); });
  }
  return about(body.name.empty() ? "the solid" : "the solid '" + body.name + "'", [&] {
    const auto& solid = std::get<TopoDS_Shape>(body.geometry);
    if (const auto fault = opening(solid)) throw NotClosed(*fault);
    auto exact = recognition == Recognition::on ? recognize(solid) : nullptr;
    return exact ? exact : make_solid_container(solid);
  });
}

Measures measure(const Body& body) {
  try {
    const auto container = make_container(body);
    return {container->traits().kind, container->volume(), container->bounds()};
  } catch (const NotClosed&) {
    if (const auto* solid = std::get_if<TopoDS_Shape>(&body.geometry))
      return {"open", 0, loose_bounds(*solid)};
    return {"open", 0, bounds_of(std::get<Mesh>(body.geometry).vertices)};
  }
}

}  // namespace orbpack
