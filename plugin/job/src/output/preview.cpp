#include "output/preview.h"

#include <fmt/core.h>

#include <random>
#include <utility>

#include "orbpack/errors.h"
#include "output/ball_tables.h"
#include "output/output_file.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// Seconds between two pictures.
constexpr double preview_interval = 0.5;
/// A host reads and draws this many in a few hundredths of a second.
constexpr std::size_t most_previewed = 20'000;

/// Of too many balls, one from each run of them: at random, since a fixed step would pick a pattern
/// out of a lattice.
Packing previewed(const Progress& progress, const Vec3& pivot) {
  const Packing& best = progress.best;
  const std::size_t run = (best.centers.size() + most_previewed - 1) / most_previewed;
  std::minstd_rand random;
  Packing shown;
  for (std::size_t first = 0; first + run <= best.centers.size(); first += run) {
    const std::size_t ball = first + random() % run;
    shown.centers.emplace_back(pivot + (best.centers[ball] - pivot) / progress.scale);
    shown.radii.push_back(best.radius_of(ball) / progress.scale);
  }
  return shown;
}

}  // namespace

Preview::Preview(std::filesystem::path file) : file_(std::move(file)) {
  if (file_.empty()) return;
  std::error_code ignored;
  if (std::filesystem::exists(std::filesystem::symlink_status(file_, ignored))) {
    throw InputError(fmt::format("the preview '{}' exists already; give it a new name",
                                 printable(file_.string())));
  }
  check_writable(file_);
}

Preview::~Preview() {
  std::error_code ignored;
  if (written_) std::filesystem::remove(file_, ignored);
}

void Preview::update(const Progress& progress, const Vec3& pivot) {
  stale_ = stale_ || progress.improved;
  if (progress.best.centers.empty()) return;
  update(progress.improved, progress.seconds, [&](std::ostream& out) {
    write_balls_csv(out, previewed(progress, pivot), DataUnit::mm);
  });
}

void Preview::update(bool improved, double seconds,
                     const std::function<void(std::ostream&)>& content) {
  stale_ = stale_ || improved;
  if (file_.empty() || !stale_ || seconds < due_) return;
  due_ = seconds + preview_interval;
  try {
    write_file(file_, content);
    written_ = true;
    stale_ = false;
  } catch (const OutputError&) {
    stale_ = true;  // A picture is not worth a search; the next one may find room.
  }
}

}  // namespace orbpack::job
