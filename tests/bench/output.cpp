// The time to build and write models: sphere solids, cavities and nested parts.

#include <benchmark/benchmark.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <cmath>
#include <sstream>

#include "orbpack/model_files.h"

namespace {

using namespace orbpack;

/// Balls on a cubic grid, apart from each other and from the wall of a box.
Model grid(std::size_t count) {
  constexpr double pitch = 2.2360679774997898;  // Centers with all their digits, as real ones have.
  const auto side = static_cast<std::size_t>(std::ceil(std::cbrt(count)));
  Model model;
  model.packing.radius = 1;
  for (std::size_t i = 0; i < count; ++i) {
    const Eigen::Vector3<std::size_t> node(i % side, i / side % side, i / side / side);
    model.packing.centers.emplace_back(pitch * (node.cast<double>().array() + 1));
  }
  const double width = pitch * static_cast<double>(side + 1);
  model.container = Body{"box", BRepPrimAPI_MakeBox(width, width, width).Shape()};
  return model;
}

using Writer = void (*)(std::ostream&, const Model&);

void step(std::ostream& out, const Model& model) { write_step(out, model); }

void ap203(std::ostream& out, const Model& model) {
  write_step(out, model, {.schema = StepSchema::ap203});
}

void time(benchmark::State& state, Writer write, const Model& model) {
  while (state.KeepRunning()) {
    std::ostringstream out;
    write(out, model);
    state.counters["MB"] = static_cast<double>(out.view().size()) / 1e6;
  }
}

void solids(benchmark::State& state, Writer write, bool halves) {
  Model model = grid(state.range());
  model.container.reset();
  model.halves = halves;
  time(state, write, model);
}

void cavities(benchmark::State& state) {
  Model model = grid(state.range());
  model.cavities = true;
  time(state, step, model);
}

void parts(benchmark::State& state) {
  Model model = grid(state.range());
  model.part = make_part({"cube", BRepPrimAPI_MakeBox(1, 1, 1).Shape()});
  time(state, step, model);
}

void sizes(benchmark::internal::Benchmark* run) {
  run->Arg(10'000)->Arg(100'000)->Unit(benchmark::kSecond)->Iterations(1);
}

BENCHMARK_CAPTURE(solids, step, step, false)->Apply(sizes);
BENCHMARK_CAPTURE(solids, step_ap203, ap203, false)->Apply(sizes);
BENCHMARK_CAPTURE(solids, step_halves, step, true)->Arg(10'000)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(solids, brep, write_brep, false)->Apply(sizes);
BENCHMARK_CAPTURE(solids, stl, write_stl, false)->Apply(sizes);
BENCHMARK_CAPTURE(solids, glb, write_glb, false)->Apply(sizes);
BENCHMARK(cavities)->Arg(500)->Apply(sizes);
BENCHMARK(parts)->Apply(sizes);

}  // namespace

BENCHMARK_MAIN();
