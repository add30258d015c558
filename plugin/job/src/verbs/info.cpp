#include <utility>

#include "input/container.h"
#include "input/notices.h"
#include "input/vessel_hint.h"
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

}  // namespace

Survey run_info(const Request& request) {
  try {
    return survey_of(request);
  } catch (const NotClosed&) {
    if (auto survey = request.inside ? std::nullopt : survey_of_sheet(request)) return *survey;
    throw;
  }
}

}  // namespace orbpack::job
