#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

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

/// As `run_tasks`, for `job(Task&, Budget&)` that each spend an equal share of the budget.
template <class Job>
auto share_among_tasks(std::size_t count, Random& random, Budget& budget, const StopFlag& stop,
                       const Job& job) {
  const double threads = tbb::this_task_arena::max_concurrency();
  const auto [unit, amount] = budget.timed()
                                  ? std::pair(Budget::Unit::seconds, budget.work_left() / second /
                                                                         std::ceil(count / threads))
                                  : std::pair(Budget::Unit::work, budget.work_left() / count);
  return run_tasks(count, random, budget, [&, unit = unit, amount = amount](Task& task) {
    Budget own(unit, amount, stop);
    auto result = job(task, own);
    task.work += own.work_done();
    return result;
  });
}

/// About what all threads together can still do.
inline Work work_for_all(const Budget& budget) {
  return budget.work_left() * (budget.timed() ? tbb::this_task_arena::max_concurrency() : 1);
}

}  // namespace orbpack
