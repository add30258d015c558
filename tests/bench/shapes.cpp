// Packs unlike shapes at the normal effort, and prints how steady the results are.

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "containers/survey.h"
#include "orbpack/body.h"
#include "orbpack/pack.h"
#include "relax/cell_grid.h"
#include "relax/relaxer.h"
#include "support/awkward_solids.h"

namespace {

using namespace orbpack;
using namespace orbpack::testing::awkward;

std::vector<Body> own_shapes() {
  return {{"tube", tube(36, 40, 80)},
          {"spherical shell", shell(34, 40)},
          {"ring", ring(50, 14)},
          {"tray", tray()},
          {"ribbed block", ribbed()},
          {"funnel", funnel()},
          {"dumbbell", dumbbell()},
          {"flanged pipe", flanged_pipe()},
          {"drilled plate", drilled_plate()},
          {"cube less a ball", corners()},
          {"long rod", post(6, 300)},
          {"sheet", block({}, {120, 90, 5})}};
}

/// The density of random centers under a falling pressure, with no search.
double relaxed_density(const Container& container, std::size_t count) {
  const StopFlag never = false;
  const Problem problem(container, {}, never);
  const double guess =
      std::min(problem.radius_at_density(count, 0.5), largest_ball(container).radius);
  Random random(0);
  CellGrid start(problem.bounds, guess, count);  // Two balls in one place would never part.
  for (const Vec3& x : interior_points(container, 4 * count, random, never)) {
    if (start.points().size() < count && start.distance_to_nearest(x, guess) > guess / 2)
      start.add(x);
  }
  Relaxer relaxer(problem, guess);
  relaxer.load(start.points(), guess);
  for (const double pressure : {0.3, 0.03, 0.003, 0.0003}) relaxer.compress(pressure, {3e-3, 500});
  Packing packing = relaxer.packing();
  packing.radius = std::max(0.0, problem.radius_allowed(packing.centers, packing.radius));
  return density(container, packing);
}

void print_row(const Body& body, const Container& container, std::size_t count, int seeds) {
  Options by_count{.count = count, .radius = {}, .time_limit = {}, .start = {}, .progress = {}};
  double early = 0;
  by_count.progress = [&](const Progress& progress) {
    if (progress.seconds <= 1) early = density(container, progress.best);
    return true;
  };
  const Result result = pack(container, by_count);
  const double final = density(container, result.packing);
  if (result.summary.seconds <= 1) early = final;
  by_count.progress = {};

  std::vector<double> radii{result.packing.radius};
  while (std::ssize(radii) < seeds) {
    ++by_count.seed;
    radii.push_back(pack(container, by_count).packing.radius);
  }
  const auto [least, most] = std::ranges::minmax(radii);
  Options by_size;
  by_size.radius = result.packing.radius;
  by_size.progress = [&](const Progress& progress) { return progress.best.centers.size() < count; };
  const std::size_t again = std::min(count, pack(container, by_size).packing.centers.size());
  fmt::print("| {} | {} | {:.4f} | {:.4f} | {:.4f} | {:.1f} | {} | {} |\n", body.name, count,
             relaxed_density(container, count), early, final, result.summary.seconds, again,
             seeds > 1 ? fmt::format("{:.2f}%", 100 * (1 - least / most)) : "");
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) try {
  constexpr std::size_t few = 30;
  std::vector<std::filesystem::path> files;
  std::vector<std::size_t> counts{3000, 30'000, 300};
  bool all_counts = false;
  std::size_t skipped = 0;
  CLI::App app(
      "Packs 30 balls with four seeds, and one larger count, into each of a dozen shapes.");
  app.add_option("files", files, "More shapes")->check(CLI::ExistingFile);
  app.add_option("--counts", counts, "The larger counts, which the shapes take in turn")
      ->delimiter(',');
  app.add_flag("--all", all_counts, "Every count in every shape");
  app.add_option("--skip", skipped, "Leave out so many shapes at the start");
  CLI11_PARSE(app, argc, argv);

  std::vector<Body> bodies = own_shapes();
  for (const auto& file : files) {
    bodies.push_back({file.filename().string(), read_bodies(file).at(0).geometry});
  }
  fmt::print(
      "| shape | balls | one relaxed start | after 1 s | final | seconds | balls of that size | "
      "four seeds |\n|---|---|---|---|---|---|---|---|\n");
  for (std::size_t k = skipped; k < bodies.size(); ++k) {
    const auto* shape = std::get_if<TopoDS_Shape>(&bodies[k].geometry);
    const auto container = make_container(shape != nullptr ? bodies_of(*shape).at(0) : bodies[k]);
    print_row(bodies[k], *container, few, 4);
    for (std::size_t j = 0; j < counts.size(); ++j) {
      if (all_counts || j == k % counts.size()) print_row(bodies[k], *container, counts[j], 1);
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
