#include "pack/crystal/inflate.h"

#include "relax/relaxer.h"

namespace orbpack {

void inflate(Context& context, const Packing& packing, Budget& budget) {
  constexpr std::array pressures{3e-2, 3e-3, 3e-4, 3e-5, 3e-6};
  constexpr Patience spell{.tolerance = 1e-3, .iterations = 200};
  const Problem& problem = context.problem;
  Relaxer relaxer(problem, problem.pitch(packing.radius) / 2);
  relaxer.load(packing.centers, packing.radius);
  for (std::size_t rung = 0; rung < pressures.size() && !budget.spent(); ++rung) {
    Budget part = budget.part(1.0 / static_cast<double>(pressures.size() - rung));
    for (double score = -HUGE_VAL; !part.spent();) {
      const double before = std::exchange(score, relaxer.compress(pressures[rung], spell).score);
      part.charge(relaxer.take_work());
      if (score - before < 1e-4 * pressures[rung] * packing.radius) break;
    }
    Packing grown = relaxer.packing();
    grown.radius = problem.radius_allowed(grown.centers, grown.radius);
    context.records.offer(std::move(grown));
  }
}

}  // namespace orbpack
