#include "relax/lbfgs.h"

#include "core/helpers/instruction_sets.h"

namespace orbpack::testing {
namespace {

/// Rosenbrock's valley in each two coordinates. The least value is 0, where all are 1.
class Rosenbrock final : public Objective {
 public:
  double evaluate(const Aligned& x, Aligned& gradient) override {
    double value = 0;
    for (std::size_t k = 0; k < x.size(); k += 2) {
      const double across = x[k + 1] - x[k] * x[k];
      const double along = 1 - x[k];
      value += 100 * across * across + along * along;
      gradient[k] = -400 * across * x[k] - 2 * along;
      gradient[k + 1] = 200 * across;
    }
    return value;
  }
};

TEST(Lbfgs, FollowsACurvedValleyInFewSteps) {
  on_every_instruction_set([] {
    Rosenbrock valley;
    Lbfgs lbfgs(valley);
    for (int k = 0; k < 12; ++k) lbfgs.x().insert(lbfgs.x().end(), {-1.2, 1 + 0.01 * k});
    lbfgs.restart();
    int steps = 0;
    while (steps < 400 && lbfgs.value() > 1e-20 && lbfgs.iterate(0.5))
      ++steps;  // Plain descent takes thousands.
    for (const double coordinate : lbfgs.x()) EXPECT_NEAR(coordinate, 1, 1e-8);
  });
}

}  // namespace
}  // namespace orbpack::testing
