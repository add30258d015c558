#include "output/checkpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "orbpack/errors.h"
#include "output/formats.h"
#include "output/output_file.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The most work that a kill loses, in seconds, unless saving is slow.
constexpr double interval = 2;
/// A slow save is followed by this many times as much search.
constexpr double search_per_save = 20;
/// Seconds to certify and write a ball, on the safe side. No save may overrun the time limit.
constexpr double seconds_per_ball = 3e-6;

bool is_new(const std::filesystem::path& file) {
  std::error_code ignored;
  return !std::filesystem::exists(file, ignored);
}

std::filesystem::path new_name_beside(std::filesystem::path file) {
  const std::string stem = file.stem();
  file.replace_filename(stem + ".checkpoint.json");
  for (int number = 2; !is_new(file); ++number) {
    file.replace_filename(fmt::format("{}.checkpoint-{}.json", stem, number));
  }
  return file;
}

}  // namespace

Checkpoint::Checkpoint(const Request& request, Notice notice)
    : time_limit_(request.search.time_limit.value_or(0)),
      notice_(std::move(notice)),
      due_(interval) {
  const auto& files = request.output.files;
  if (files.empty()) return;
  const auto new_list = std::find_if(files.begin(), files.end(), [](const auto& file) {
    return format_of(file).lists_centers && is_new(file);
  });
  is_output_ = new_list != files.end();
  file_ = is_output_ ? *new_list : new_name_beside(files.front());
}

void Checkpoint::update(const Progress& progress, const std::function<Outcome()>& best) {
  const std::size_t count = progress.best.centers.size();
  unsaved_ = unsaved_ || progress.improved;
  if (file_.empty() || !unsaved_ || count == 0 || progress.seconds < due_ ||
      progress.seconds + seconds_per_ball * count >= time_limit_) {
    return;
  }

  const auto began = std::chrono::steady_clock::now();
  try {
    const Outcome outcome = best();
    if (outcome.valid()) {
      write_file(file_, [&](std::ostream& out) { format_of(file_).write(out, outcome, {}); });
      written_ = true;
      tell(fmt::format("saving the best packing so far in '{}'", printable(file_.string())));
    }
    unsaved_ = false;
  } catch (const OutputError& error) {
    tell(fmt::format("{}; searching on without a checkpoint", error.what()));
  }
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  due_ = progress.seconds + std::max(interval, search_per_save * took.count());
}

void Checkpoint::discard() const {
  std::error_code ignored;
  if (written_ && !is_output_) std::filesystem::remove(file_, ignored);
}

void Checkpoint::tell(const std::string& sentence) {
  if (notice_ && sentence != told_) notice_(sentence);
  told_ = sentence;
}

}  // namespace orbpack::job
