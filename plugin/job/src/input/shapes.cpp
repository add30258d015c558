#include <fmt/core.h>

#include "input/inputs.h"
#include "input/parse/container_spec.h"
#include "orbpack/errors.h"
#include "orbpack/shapes.h"
#include "support/text.h"

namespace orbpack::job {

std::shared_ptr<const Container> exact_container(const ShapeSource& source) {
  std::error_code ignored;
  if (source.held || std::filesystem::exists(source.name, ignored)) return nullptr;
  const auto spec = parse_container_spec(source.name);
  if (!spec) return nullptr;

  const std::vector<double>& lengths = spec->lengths;
  switch (spec->kind) {
    case ContainerSpec::Kind::ellipsoid:
      return make_ellipsoid(Vec3(lengths.data()));
    case ContainerSpec::Kind::sphere:
      return make_sphere(lengths[0]);
    case ContainerSpec::Kind::box:
      return make_box(Vec3(lengths.data()));
    case ContainerSpec::Kind::cylinder:
      return make_cylinder(lengths[0], lengths[1]);
  }
  return nullptr;
}

std::vector<Body> bodies_in(const ShapeSource& source, double unit, Role role) {
  if (const auto exact = exact_container(source)) {
    return {{exact->traits().kind, make_solid(*exact)}};
  }
  return source.held ? bodies_of(*source.held, role) : read_bodies(source.name, unit, role);
}

Part read_part(const ShapeSource& source, double unit) {
  std::vector<Body> bodies = bodies_in(source, unit, Role::part);
  if (bodies.size() > 1) {
    throw InputError(fmt::format("the part '{}' has {} solids, and must have one",
                                 printable(source.name), bodies.size()));
  }
  if (bodies[0].name.empty())
    bodies[0].name = printable(std::filesystem::path(source.name).stem().string());
  return make_part(bodies[0]);
}

}  // namespace orbpack::job
