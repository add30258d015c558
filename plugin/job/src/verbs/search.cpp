#include "orbpack/settings.h"

namespace orbpack::job {

AnyResult run_search(Task task, const Request& request, const Observer& observer) {
  if (task == Task::nest) return run_nest(request, observer);
  if (task == Task::cut) return run_cut(request, observer);
  if (task == Task::fill) return run_fill(request, observer);
  return (task == Task::stock ? run_stock : run_pack)(request, observer);
}

Stages stages_of(const AnyResult& result) {
  const auto stages = [](const auto& outcome) -> Stages {
    if (!outcome.search) return {};
    if constexpr (std::is_same_v<decltype(outcome), const Outcome&>) {
      return outcome.search->summary.stages;
    } else {
      return outcome.search->stages;
    }
  };
  return std::visit(stages, result);
}

}  // namespace orbpack::job
