#include <fmt/core.h>

#include <utility>

#include "input/inputs.h"
#include "input/parse/container_spec.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "orbpack/report.h"
#include "orbpack/shapes.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The exact container that the source spells out, or null. A file of that name comes first.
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

std::vector<Body> bodies_in(const ShapeSource& source, double unit) {
  return source.held ? bodies_of(*source.held) : read_bodies(source.name, unit);
}

void check_solid_number(const Request& request, std::size_t solids) {
  if (request.solid.value_or(1) - 1 < solids) return;
  throw InputError(fmt::format("there is no solid {}: '{}' has {}", request.solid.value_or(1),
                               printable(request.container.name), solids));
}

}  // namespace

Survey listing(const std::vector<Body>& bodies) {
  Survey survey;
  for (const Body& body : bodies) {
    survey.solids.push_back({survey.solids.size() + 1, body.name, measure(body)});
  }
  return survey;
}

std::variant<ContainerShape, std::vector<Body>> open_or_list(const Request& request) {
  const ShapeSource& source = request.container;
  if (const auto exact = exact_container(source)) {
    check_solid_number(request, 1);
    const auto body = [exact] { return Body{exact->traits().kind, make_solid(*exact)}; };
    return ContainerShape{source.name, "", exact, body, std::nullopt};
  }
  std::vector<Body> bodies = bodies_in(source, request.unit);
  if (bodies.size() > 1 && !request.solid) return bodies;

  check_solid_number(request, bodies.size());
  const auto body = std::make_shared<const Body>(std::move(bodies[request.solid.value_or(1) - 1]));
  return ContainerShape{std::filesystem::path(source.name).filename(), body->name,
                        make_container(*body), [body] { return *body; }, std::nullopt};
}

ContainerShape open_container(const Request& request) {
  auto opened = open_or_list(request);
  if (auto* container = std::get_if<ContainerShape>(&opened)) return std::move(*container);

  const auto& bodies = std::get<std::vector<Body>>(opened);
  std::string list = survey_text(listing(bodies));
  list.pop_back();
  throw InputError(fmt::format("'{}' has {} solids; choose one with --solid N\n{}",
                               printable(request.container.name), bodies.size(), list));
}

ContainerShape scaled(const ContainerShape& container, const Scaling& scaling) {
  ContainerShape stock = container;
  stock.oracle = scaled(container.oracle, scaling.scale, scaling.pivot);
  stock.body = [body = container.body, scaling] {
    return scaled(body(), scaling.scale, scaling.pivot);
  };
  stock.scaling = scaling;
  return stock;
}

Part read_part(const ShapeSource& source, double unit) {
  if (const auto exact = exact_container(source)) {
    return make_part({exact->traits().kind, make_solid(*exact)});
  }
  std::vector<Body> bodies = bodies_in(source, unit);
  if (bodies.size() > 1) {
    throw InputError(fmt::format("the part '{}' has {} solids, and must have one",
                                 printable(source.name), bodies.size()));
  }
  if (bodies[0].name.empty())
    bodies[0].name = printable(std::filesystem::path(source.name).stem().string());
  return make_part(bodies[0]);
}

}  // namespace orbpack::job
