#include <utility>

#include "input/container.h"
#include "input/cut_parts.h"
#include "input/notices.h"
#include "input/part_files.h"
#include "input/vessel_hint.h"
#include "orbpack/drawing.h"
#include "orbpack/job.h"
#include "orbpack/mending.h"

namespace orbpack::job {
namespace {

Survey survey_of(const Request& request) {
  auto opened = open_or_list(request);
  if (auto* listing = std::get_if<Survey>(&opened)) return std::move(*listing);

  const auto& container = std::get<ContainerShape>(opened);
  const Container& oracle = *container.oracle;
  const ListedSolid solid{request.solid.value_or(1),
                          container.solid_name,
                          {oracle.traits().kind, oracle.volume(), oracle.bounds()}};
  return {{solid},
          Survey::Chosen{container, largest_ball(oracle), capacity_of(container)},
          container.notices};
}

/// A sheet has no volume to tell of but the one that it holds.
std::optional<Survey> survey_of_sheet(const Request& request) {
  Request inside = request;
  inside.inside = true;
  inside.notify = nullptr;
  try {
    Survey survey = survey_of(inside);
    const std::vector<std::string> untold = std::exchange(survey.notices, {});
    note(survey.notices, request, untold);
    note(survey.notices, request, {"the shape is not closed; these are its figures with --inside"});
    return survey;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool lists_parts(const Request& request) {
  const ShapeSource& source = request.container;
  return request.list_parts || request.thickness || !request.material.empty() || request.turn ||
         request.flip || (!source.held && (is_drawing(source.name) || is_table(source.name)));
}

Survey survey_of_parts(Request request) {
  if (request.inside || request.level || !request.around.empty()) {
    throw InputError("--inside, --level and --around shape a container, and not flat parts");
  }
  if (request.container.held) {
    request.find_shape = [source = request.container](const std::string&) { return source; };
  }
  const PartOrder order{.file = request.container.name, .solid = request.solid};
  CutParts parts = read_cut_parts(request, {&order, 1});
  return {{}, std::nullopt, parts.notices, std::move(parts)};
}

}  // namespace

Survey run_info(const Request& request) {
  if (lists_parts(request)) return survey_of_parts(request);
  try {
    return survey_of(request);
  } catch (const NotClosed&) {
    if (auto survey = request.inside ? std::nullopt : survey_of_sheet(request)) return *survey;
    throw;
  }
}

}  // namespace orbpack::job
