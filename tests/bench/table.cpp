// Runs a range of counts against a table of the best known radii, and prints a CSV row for each.

#include <fmt/format.h>
#include <fmt/os.h>

#include <CLI/CLI.hpp>
#include <fstream>
#include <map>

#include "orbpack/certify.h"
#include "orbpack/pack.h"
#include "orbpack/shapes.h"

namespace {

using namespace orbpack;

constexpr double match = 1e-9;

struct Settings {
  std::string shape;
  std::string table;
  std::string folder;
  std::vector<std::size_t> counts;
  std::size_t first = 2;
  std::size_t last = SIZE_MAX;
  std::size_t step = 1;
  bool stop_at_match = false;
  Options options;
};

std::map<std::size_t, double> read_rows(const Settings& settings) {
  std::map<std::size_t, double> rows;
  std::ifstream file(settings.table);
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    std::size_t count = 0;
    double radius = 0;
    if (!(fields >> count && fields.ignore() >> radius)) continue;
    const bool listed = std::ranges::count(settings.counts, count) > 0;
    const bool in_range = count >= settings.first && count <= settings.last &&
                          (count - settings.first) % settings.step == 0;
    if (settings.counts.empty() ? in_range : listed) rows[count] = radius;
  }
  return rows;
}

void save(const Packing& packing, const Settings& settings) {
  auto file = fmt::output_file(
      fmt::format("{}/{}-{}.csv", settings.folder, settings.shape, packing.centers.size()));
  file.print("x,y,z,r\n");
  for (const Vec3& c : packing.centers)
    file.print("{},{},{},{}\n", c.x(), c.y(), c.z(), packing.radius);
}

int run(Settings settings) {
  const auto container = settings.shape == "cube" ? make_box(Vec3::Ones()) : make_sphere(1);
  const std::map<std::size_t, double> rows = read_rows(settings);
  if (rows.empty()) throw std::runtime_error("the table has no rows in that range");
  int matches = 0;
  double total_shortfall = 0;
  double worst_shortfall = 0;
  fmt::print("n,table,radius,shortfall_percent,seconds_to_best\n");
  for (const auto& row : rows) {
    const auto shortfall_of = [&](const Packing& packing) {
      return 1 - packing.radius / row.second;
    };
    settings.options.count = row.first;
    settings.options.progress = [&](const Progress& progress) {
      return !settings.stop_at_match || shortfall_of(progress.best) > match;
    };
    const Result result = pack(*container, settings.options);
    if (!certify(*container, result.packing).valid()) throw std::runtime_error("invalid packing");
    const double shortfall = shortfall_of(result.packing);
    fmt::print("{},{:.12f},{:.12f},{:.8f},{:.2f}\n", row.first, row.second, result.packing.radius,
               100 * shortfall, result.summary.seconds_to_best);
    std::fflush(stdout);
    if (shortfall < -match && !settings.folder.empty()) save(result.packing, settings);
    matches += shortfall <= match ? 1 : 0;
    total_shortfall += std::max(shortfall, 0.0);  // A radius above the table makes up for no miss.
    worst_shortfall = std::max(worst_shortfall, shortfall);
  }
  fmt::print(stderr, "{} of {} match; mean shortfall {:.5f}%, worst {:.5f}%\n", matches,
             rows.size(), 100 * total_shortfall / rows.size(), 100 * worst_shortfall);
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  Settings settings;
  CLI::App app("Compares orbpack with a table of the best known radii.");
  app.add_option("shape", settings.shape, "A cube of side 1, or a sphere of radius 1")
      ->required()
      ->check(CLI::IsMember({"cube", "sphere"}));
  app.add_option("table", settings.table, "CSV whose rows begin with n and the radius")
      ->required()
      ->check(CLI::ExistingFile);
  app.add_option("--first", settings.first, "The least n");
  app.add_option("--last", settings.last, "The greatest n");
  app.add_option("--step", settings.step, "Every so many n")->check(CLI::PositiveNumber);
  app.add_option("--counts", settings.counts, "These n, in place of a range")->delimiter(',');
  app.add_option("--time", settings.options.time_limit,
                 "Seconds for each n; else the normal effort");
  app.add_option("--seed", settings.options.seed, "The seed");
  app.add_option("--threads", settings.options.threads, "The number of threads");
  app.add_flag("--stop-at-match", settings.stop_at_match,
               "Go on to the next n once the table is matched");
  app.add_option("--save", settings.folder, "A folder for the packings above the table")
      ->check(CLI::ExistingDirectory);
  CLI11_PARSE(app, argc, argv);
  return run(settings);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
