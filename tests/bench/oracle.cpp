// The oracle's queries beside OpenCASCADE's on the same points, and the time to read a large mesh.
// Every `query` figure is for one point.

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <TopExp_Explorer.hxx>
#include <fstream>
#include <random>

#include "orbpack/body.h"
#include "orbpack/shapes.h"
#include "support/meshes.h"

namespace {

using namespace orbpack;

constexpr double radius = 0.8;
constexpr std::uint32_t large_mesh_steps = 500;  // Two triangles to a step squared.

Body b_spline() { return {"", make_solid(*make_ellipsoid({5, 3.5, 4}))}; }
Body torus() { return {"", BRepPrimAPI_MakeTorus(4, 2).Shape()}; }
Body small_mesh() { return {"", testing::ring_mesh(50, 0.3)}; }
Body large_mesh() { return {"", testing::ring_mesh(large_mesh_steps, 0.3)}; }

/// A container, and the centers of balls that about touch its wall, each with a direction.
struct Scene {
  explicit Scene(Body (*make)()) : body(make()), container(make_container(body, Recognition::off)) {
    std::mt19937 engine(1);
    std::uniform_real_distribution<> random(-6, 6);
    const auto draw = [&] { return Vec3{random(engine), random(engine), random(engine)}; };
    while (centers.size() < 64) {
      const Vec3 x = draw();
      if (std::abs(container->distance(x) / radius - 1) > 0.1) continue;
      centers.push_back(x);
      directions.push_back(draw().normalized());
    }
  }

  template <class Query>
  void time(benchmark::State& state, const Query& query) const {
    while (state.KeepRunningBatch(std::ssize(centers))) {
      for (std::size_t i = 0; i < centers.size(); ++i) query(i);
    }
  }

  Body body;
  std::shared_ptr<const Container> container;
  std::vector<Vec3> centers, directions;
};

void opencascade_query(benchmark::State& state, Body (*make)()) {
  const Scene scene(make);
  BRepExtrema_DistShapeShape extrema;
  extrema.LoadS1(
      TopExp_Explorer(std::get<TopoDS_Shape>(scene.body.geometry), TopAbs_SHELL).Current());
  scene.time(state, [&](std::size_t i) {
    const Vec3& x = scene.centers[i];
    extrema.LoadS2(BRepBuilderAPI_MakeVertex(gp_Pnt(x.x(), x.y(), x.z())));
    extrema.Perform();
  });
}

void distance_query(benchmark::State& state, Body (*make)()) {
  const Scene scene(make);
  scene.time(state, [&](std::size_t i) {
    benchmark::DoNotOptimize(scene.container->distance(scene.centers[i]));
  });
}

/// Each ball swings to and fro in steps of a hundredth of its radius, as in a search.
void probe_query(benchmark::State& state, Body (*make)()) {
  const Scene scene(make);
  std::vector<std::unique_ptr<Probe>> probes(scene.centers.size());
  for (auto& probe : probes) probe = scene.container->probe();
  std::vector<Contact> found;
  int round = 0;
  scene.time(state, [&](std::size_t i) {
    round += i == 0;
    const double swing = 0.01 * radius * (std::abs(round % 80 - 40) - 20);
    probes[i]->contacts(scene.centers[i] + swing * scene.directions[i], 1.3 * radius, found);
  });
  state.counters["query_cost"] = scene.container->traits().query_cost;
}

void line_query(benchmark::State& state, Body (*make)()) {
  const Scene scene(make);
  std::vector<double> found;
  scene.time(state, [&](std::size_t i) {
    scene.container->crossings(scene.centers[i], scene.directions[i], found);
  });
}

void write_binary_stl(const std::filesystem::path& file, const Mesh& mesh) {
  std::ofstream out(file, std::ios::binary);
  const auto put = [&](const auto& value) {
    out.write(reinterpret_cast<const char*>(&value), sizeof value);
  };
  put(std::array<char, 80>{});
  put(std::uint32_t(mesh.triangles.size()));
  for (const auto& triangle : mesh.triangles) {
    put(std::array<float, 3>{});
    for (const std::uint32_t v : triangle) put(mesh.vertices[v].cast<float>().eval());
    put(std::uint16_t{});
  }
}

/// From an STL file of 500,000 triangles to its container.
void read_large_mesh(benchmark::State& state) {
  const auto file =
      std::filesystem::temp_directory_path() / ("orbpack-" + std::to_string(getpid()) + ".stl");
  write_binary_stl(file, std::get<Mesh>(large_mesh().geometry));
  while (state.KeepRunning()) make_container(read_bodies(file).at(0));
  remove(file);
}

}  // namespace

BENCHMARK_CAPTURE(opencascade_query, b_spline, b_spline);
BENCHMARK_CAPTURE(distance_query, b_spline, b_spline);
BENCHMARK_CAPTURE(probe_query, b_spline, b_spline);
BENCHMARK_CAPTURE(line_query, b_spline, b_spline);
BENCHMARK_CAPTURE(opencascade_query, torus, torus);
BENCHMARK_CAPTURE(distance_query, torus, torus);
BENCHMARK_CAPTURE(probe_query, torus, torus);
BENCHMARK_CAPTURE(line_query, torus, torus);
BENCHMARK_CAPTURE(distance_query, small_mesh, small_mesh);
BENCHMARK_CAPTURE(probe_query, small_mesh, small_mesh);
BENCHMARK_CAPTURE(distance_query, large_mesh, large_mesh);
BENCHMARK_CAPTURE(probe_query, large_mesh, large_mesh);
BENCHMARK_CAPTURE(line_query, large_mesh, large_mesh);
BENCHMARK(read_large_mesh)->Unit(benchmark::kMillisecond);

BENCHMARK_MAIN();
