#include "run/run.h"

#include <gtest/gtest.h>

#include <thread>

#include "run/tasks.h"

// A search for the largest of some random numbers: nothing here knows of balls.

namespace orbpack::testing {
namespace {

using Draws = Best<double>;

bool go_on(const double* /*best*/, bool /*improved*/, double /*fraction*/) { return true; }

std::pair<double, int> best_draw_and_rounds(const SearchOptions& options) {
  orbpack::Run run(options);
  Draws best;
  int rounds = 0;
  const auto solve = [&](Budget& budget) {
    for (Random random(options.seed); !budget.spent(); ++rounds) {
      const auto draws = run_tasks(run.tasks_per_round(), random, budget, [](Task& task) {
        task.work = 1;
        return task.random.uniform();
      });
      best.set(std::max(std::ranges::max(draws), best.get() ? *best.get() : 0));
    }
  };
  EXPECT_EQ(run.spend<double>({400, 0}, solve, best, go_on), StopReason::effort_spent);
  return {*best.get(), rounds};
}

TEST(RunningSearch, SpendsAnEffortAlikeOnAnyThreads) {
  const auto alone = best_draw_and_rounds({Effort::normal, {}, 7, 1});
  EXPECT_EQ(alone.second, 100);
  EXPECT_EQ(best_draw_and_rounds({Effort::normal, {}, 7, 0}), alone);
  EXPECT_EQ(best_draw_and_rounds({Effort::fast, {}, 7, 0}).second, 10);
}

TEST(RunningSearch, StopsWhenToldAndKeepsTheBest) {
  orbpack::Run run({});
  Draws best;
  const auto solve = [&](Budget& budget) {
    best.set(3);
    while (!budget.stopped()) std::this_thread::yield();
  };
  const auto until_news = [](const double* /*best*/, bool improved, double) { return !improved; };
  EXPECT_EQ(run.spend<double>({1, 0}, solve, best, until_news), StopReason::cancelled);
  EXPECT_EQ(*best.get(), 3);
}

}  // namespace
}  // namespace orbpack::testing
