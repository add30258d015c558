// The energy and its gradient on a relaxed packing: the vector kernels of each instruction set,
// beside a plain scalar loop over a list of pairs. And a whole L-BFGS iteration.

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include "../core/helpers/plain_energy.h"
#include "containers/survey.h"
#include "orbpack/shapes.h"
#include "relax/clustering.h"
#include "relax/relaxer.h"

namespace {

using namespace orbpack;

const StopFlag never = false;
constexpr double pressure = 0.1;

struct Case {
  Case(const std::string& shape, std::size_t count)
      : name(shape + "/" + std::to_string(count)),
        container(shape == "cube" ? make_box({1, 1, 1}) : make_ellipsoid({1, 0.7, 0.8})),
        problem(*container, {}, never),
        start{problem.radius_at_density(count, 0.55), {}} {
    Random random(0);
    start.centers = interior_points(problem.container, count, random, problem.stop);
    start.centers.resize(count);
    Relaxer relaxer(problem, start.radius);
    relaxer.load(start.centers, start.radius);
    relaxer.compress(pressure, {1e-2, 500});
    soft = relaxer.packing();
    std::vector<std::uint32_t> order;
    make_clusters(soft.centers, clusters, order);
    for (std::size_t ball = 0; ball < count; ++ball) {  // Both kinds get the balls sorted by place.
      soft.centers[ball] = ball_in(clusters.data(), ball);
    }
  }

  std::string name;
  std::shared_ptr<const Container> container;
  Problem problem;
  Packing start;
  Packing soft;
  Aligned clusters;
};

void plain(benchmark::State& state, const Case* with) {
  testing::PlainEnergy energy(with->problem, with->soft.centers, with->soft.radius, list_skin);
  Centers gradient;
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(energy.evaluate(with->soft.centers, with->soft.radius, gradient));
  }
}

void vectorized(benchmark::State& state, const Case* with, std::int64_t target) {
  hwy::SetSupportedTargetsForTest(target);
  OverlapEnergy energy(with->problem);
  energy.reset(with->soft.centers.size());
  Aligned gradient(with->clusters.size());
  energy.evaluate(with->clusters.data(), with->soft.radius, gradient.data());  // Builds the lists.
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(
        energy.evaluate(with->clusters.data(), with->soft.radius, gradient.data()));
  }
  hwy::SetSupportedTargetsForTest(0);
}

void iteration(benchmark::State& state, const Case* with) {
  constexpr int iterations = 200;
  Relaxer relaxer(with->problem, with->start.radius);
  while (state.KeepRunningBatch(iterations)) {
    relaxer.load(with->start.centers, with->start.radius);
    relaxer.compress(pressure, {0, iterations});
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::array<Case, 4> cases{
      {{"cube", 100}, {"cube", 10'000}, {"ellipsoid", 100}, {"ellipsoid", 10'000}}};
  for (const Case& with : cases) {
    benchmark::RegisterBenchmark(("energy/" + with.name + "/plain").c_str(), plain, &with);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      const std::string name = "energy/" + with.name + "/" + hwy::TargetName(target);
      benchmark::RegisterBenchmark(name.c_str(), vectorized, &with, target);
    }
    benchmark::RegisterBenchmark(("iteration/" + with.name).c_str(), iteration, &with);
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
