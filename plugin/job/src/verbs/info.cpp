#include "input/inputs.h"
#include "orbpack/job.h"

namespace orbpack::job {

Survey run_info(const Request& request) {
  auto opened = open_or_list(request);
  if (const auto* bodies = std::get_if<std::vector<Body>>(&opened)) return listing(*bodies);

  const auto& container = std::get<ContainerShape>(opened);
  const Container& oracle = *container.oracle;
  const ListedSolid solid{request.solid.value_or(1),
                          container.solid_name,
                          {oracle.traits().kind, oracle.volume(), oracle.bounds()}};
  return {{solid}, Survey::Chosen{container, largest_ball(oracle)}};
}

}  // namespace orbpack::job
