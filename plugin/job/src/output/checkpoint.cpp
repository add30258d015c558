#include "output/checkpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>

#include "orbpack/errors.h"
#include "output/formats.h"
#include "output/numbered_file.h"
#include "output/output_file.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The most work that a kill loses, in seconds, unless saving is slow.
constexpr double interval = 2;
/// A slow save is followed by this many times as much search.
constexpr double search_per_save = 20;
/// Seconds to certify and write a ball or a part, on the safe side. No save may overrun the time
/// limit.
constexpr double seconds_per_ball = 3e-6;
constexpr double seconds_per_part = 1e-3;
constexpr double seconds_per_profile = 1e-4;

bool is_new(const std::filesystem::path& file) {
  std::error_code ignored;
  return !std::filesystem::exists(file, ignored);
}

std::filesystem::path new_name_beside(std::filesystem::path file) {
  const std::string stem = numbered(file, 0).stem();
  file.replace_filename(stem + ".checkpoint.json");
  for (int number = 2; !is_new(file); ++number) {
    file.replace_filename(fmt::format("{}.checkpoint-{}.json", stem, number));
  }
  return file;
}

}  // namespace

Checkpoint::Checkpoint(const Request& request, Notice notice, Content content)
    : options_(request.output),
      content_(content),
      time_limit_(request.search.time_limit.value_or(0)),
      notice_(std::move(notice)),
      due_(interval) {
  const auto& files = request.output.files;
  if (files.empty()) return;
  const auto new_list = std::find_if(files.begin(), files.end(), [&](const auto& file) {
    const Format& format = format_of(file);
    if (content == Content::plan && is_numbered(file)) return false;
    return (content == Content::packing ? format.lists_centers : format.name == "JSON") &&
           is_new(file);
  });
  is_output_ = new_list != files.end();
  file_ = is_output_ ? *new_list : new_name_beside(files.front());
}

template <class Result>
void Checkpoint::save_if_due(const Moment& now, const std::function<Result()>& best) {
  unsaved_ = unsaved_ || now.improved;
  if (file_.empty() || !unsaved_ || now.save_seconds == 0 || now.seconds < due_ ||
      now.seconds + now.save_seconds >= time_limit_) {
    return;
  }

  const auto began = std::chrono::steady_clock::now();
  try {
    const Result outcome = best();
    if (outcome.valid()) {
      write_file(file_, [&](std::ostream& out) { format_of(file_).write(out, outcome, options_); });
      written_ = true;
      tell(fmt::format("saving the best {} so far in '{}'",
                       std::array{"packing", "nest", "plan"}.at(static_cast<std::size_t>(content_)),
                       printable(file_.string())));
    }
    unsaved_ = false;
  } catch (const OutputError& error) {
    tell(fmt::format("{}; searching on without a checkpoint", error.what()));
  }
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  due_ = now.seconds + std::max(interval, search_per_save * took.count());
}

void Checkpoint::update(const Progress& progress, const std::function<Outcome()>& best) {
  const double save_seconds = seconds_per_ball * progress.best.centers.size();
  save_if_due({progress.improved, progress.seconds, save_seconds}, best);
}

void Checkpoint::update_nest(const NestProgress& progress,
                             const std::function<NestOutcome()>& best) {
  const double save_seconds = seconds_per_part * progress.best.placements.size();
  save_if_due({progress.improved, progress.seconds, save_seconds}, best);
}

void Checkpoint::update_cut(const CutProgress& progress, const std::function<CutOutcome()>& best) {
  const double save_seconds = seconds_per_profile * progress.best.placements.size();
  save_if_due({progress.improved, progress.seconds, save_seconds}, best);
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
