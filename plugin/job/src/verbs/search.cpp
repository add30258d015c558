#include "orbpack/settings.h"

namespace orbpack::job {

AnyResult run_search(Task task, const Request& request, const Observer& observer) {
  if (task == Task::nest) return run_nest(request, observer);
  if (task == Task::fill) return run_fill(request, observer);
  return (task == Task::stock ? run_stock : run_pack)(request, observer);
}

}  // namespace orbpack::job
