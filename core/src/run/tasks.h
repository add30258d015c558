#pragma once

#include <tbb/parallel_for.h>

#include <vector>

#include "run/budget.h"
#include "run/random.h"

namespace orbpack {

/// One of a round of parallel tasks.
struct Task {
  std::size_t number;
  Random random;
  Work work = 0;  ///< What the task has done, for it to add to.
};

/// Runs `job(Task&)` `count` times in parallel, charges their work, and returns their results in
/// order. Nothing in them depends on which thread ran which.
template <class Job>
auto run_tasks(std::size_t count, Random& random, Budget& budget, const Job& job) {
  std::vector<Task> tasks;
  tasks.reserve(count);
  for (std::size_t number = 0; number < count; ++number) tasks.push_back({number, random.fork()});
  std::vector<decltype(job(tasks[0]))> results(count);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t number) {
    Task task = tasks[number];  // A copy, so that no two threads write to one cache line.
    results[number] = job(task);
    tasks[number].work = task.work;
  });
  for (const Task& task : tasks) budget.charge(task.work);
  return results;
}

}  // namespace orbpack
