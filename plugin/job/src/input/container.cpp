#include "input/container.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "input/inputs.h"
#include "input/notices.h"
#include "orbpack/job.h"
#include "orbpack/report.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

bool is_shaped(const Request& request) {
  return request.all_solids || request.inside || request.level || !request.around.empty();
}

std::string source_name(const ShapeSource& source) {
  return exact_container(source) ? source.name
                                 : std::filesystem::path(source.name).filename().string();
}

SavedShaping shaping_of(const Request& request) {
  SavedShaping shaping{printable(source_name(request.container)), request.solid, request.all_solids,
                       request.inside, request.level};
  for (const ShapeSource& source : request.around) shaping.around.push_back(source.name);
  return shaping;
}

void check_solid_number(const Request& request, std::size_t solids) {
  if (request.solid.value_or(1) - 1 < solids) return;
  throw InputError(fmt::format("there is no solid {}: '{}' has {}", request.solid.value_or(1),
                               printable(request.container.name), solids));
}

ContainerShape exact_shape(const Request& request, std::shared_ptr<const Container> exact) {
  check_solid_number(request, 1);
  const auto body = [exact] { return Body{exact->traits().kind, make_solid(*exact)}; };
  const auto walls = [body] { return std::vector<WallBody>{{body(), true}}; };
  return {request.container.name, "", std::move(exact), body, std::nullopt, walls};
}

/// A sheet that holds something is refused with a hint.
std::vector<Body> read_container(const Request& request) {
  try {
    return bodies_in(request.container, request.unit,
                     request.inside ? Role::vessel : Role::container);
  } catch (const NotClosed& refusal) {
    throw NotClosed(fmt::format("{}; if it is a vessel, --inside fills the space that it holds",
                                refusal.what()));
  }
}

Survey listing(const Request& request, const std::vector<Body>& bodies) {
  Survey survey;
  for (const Body& body : bodies) {
    survey.solids.push_back({survey.solids.size() + 1, body.name, measure(body)});
    note(survey.notices, request, body.notices);
  }
  return survey;
}

std::vector<Body> read_obstacles(const Request& request, std::vector<std::string>& notices) {
  if (request.around.size() > max_obstacles) {
    throw InputError(fmt::format("{} obstacles are over the limit of {}; put them into one file",
                                 request.around.size(), max_obstacles));
  }
  std::vector<Body> obstacles;
  for (const ShapeSource& source : request.around) {
    for (Body& body : bodies_in(source, request.unit, Role::obstacle)) {
      for (const std::string& notice : body.notices) {
        note(notices, request, {fmt::format("in the obstacle '{}', {}", source.name, notice)});
      }
      obstacles.push_back(std::move(body));
    }
  }
  return obstacles;
}

/// Gives the request what it lacks of a saved shaping. Returns those options as one would type
/// them.
std::vector<std::string> adopt(Request& request, const SavedShaping& saved) {
  std::vector<std::string> adopted;
  if (!request.solid && !request.all_solids && (saved.solid || saved.all_solids)) {
    request.solid = saved.solid;
    request.all_solids = saved.all_solids;
    adopted.push_back("--solid " + (saved.solid ? std::to_string(*saved.solid) : "all"));
  }
  if (!request.inside && saved.inside) {
    request.inside = true;
    adopted.emplace_back("--inside");
  }
  if (!request.level && saved.level) {
    request.level = saved.level;
    adopted.push_back(fmt::format("--level {}", *saved.level));
  }
  if (request.around.empty()) {
    for (const std::string& name : saved.around) {
      request.around.push_back(request.find_shape ? request.find_shape(name) : ShapeSource{name});
      adopted.push_back("--around " + name);
    }
  }
  return adopted;
}

}  // namespace

std::variant<ContainerShape, Survey> open_or_list(const Request& request) {
  if (auto exact = exact_container(request.container); exact && !is_shaped(request)) {
    return exact_shape(request, std::move(exact));
  }
  std::vector<Body> bodies = read_container(request);
  if (!request.all_solids) {
    if (bodies.size() > 1 && !request.solid) return listing(request, bodies);
    check_solid_number(request, bodies.size());
    std::swap(bodies.front(), bodies[request.solid.value_or(1) - 1]);
    bodies.resize(1);
  }

  std::vector<std::string> notices;
  for (const Body& body : bodies) note(notices, request, body.notices);
  Space space =
      make_space(bodies, {request.inside, request.level, read_obstacles(request, notices)});
  note(notices, request, space.notices);
  return ContainerShape{source_name(request.container),
                        bodies.size() == 1 ? bodies.front().name : "",
                        std::move(space.oracle),
                        std::move(space.body),
                        std::nullopt,
                        std::move(space.walls),
                        is_shaped(request) ? std::optional(shaping_of(request)) : std::nullopt,
                        std::move(notices)};
}

ContainerShape open_container(const Request& request) {
  auto opened = open_or_list(request);
  if (auto* container = std::get_if<ContainerShape>(&opened)) return std::move(*container);

  const Survey& survey = std::get<Survey>(opened);
  std::string list = survey_text(survey);
  list.pop_back();
  throw InputError(fmt::format("'{}' has {} solids; choose one with --solid N, or --solid all\n{}",
                               printable(request.container.name), survey.solids.size(), list));
}

ContainerShape open_container(const Request& request, const std::optional<SavedShaping>& saved) {
  if (!saved) return open_container(request);
  Request shaped = request;
  const std::vector<std::string> options = adopt(shaped, *saved);
  if (options.empty()) return open_container(request);

  // Another shape may well be what those options made, such as a vessel's inner solid.
  const bool same = saved->source == printable(source_name(request.container));
  std::vector<std::string> notices;
  note(notices, request,
       {same ? fmt::format("using {}, as saved", fmt::join(options, " "))
             : fmt::format("not using {}, which was saved for '{}'", fmt::join(options, " "),
                           saved->source)});
  ContainerShape container = open_container(same ? shaped : request);
  container.notices.insert(container.notices.begin(), notices.begin(), notices.end());
  return container;
}

ContainerShape scaled(const ContainerShape& container, const Scaling& scaling) {
  ContainerShape stock = container;
  stock.oracle = scaled(container.oracle, scaling.scale, scaling.pivot);
  stock.body = [body = container.body, scaling] {
    return scaled(body(), scaling.scale, scaling.pivot);
  };
  stock.walls = [walls = container.walls, scaling] {
    std::vector<WallBody> all = walls();
    for (WallBody& wall : all) wall.body = scaled(wall.body, scaling.scale, scaling.pivot);
    return all;
  };
  stock.scaling = scaling;
  return stock;
}

}  // namespace orbpack::job
