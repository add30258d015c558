#include "run/threads.h"

#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>

namespace orbpack {

int thread_count(int wanted) {
  const int cores = tbb::info::default_concurrency();
  return wanted > 0 ? std::min(wanted, cores) : cores;
}

void run_on_threads(int wanted, const std::function<void()>& work) {
  tbb::task_arena(thread_count(wanted)).execute([&] {
    tbb::task_group_context own(tbb::task_group_context::isolated);
    tbb::task_group(own).run_and_wait(work);
  });
}

}  // namespace orbpack
