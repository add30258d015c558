#pragma once

#include <string>
#include <string_view>

#include "orbpack/job.h"

namespace orbpack::cli {

enum class ProgressStyle { automatic, json, none };

/// From "auto", "json" or "none". Throws InputError.
ProgressStyle progress_style(std::string_view name);

/// Shows a search on standard error: as one line on a terminal, which is erased at the end, or as
/// lines of JSON for a program.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(ProgressStyle style) : style_(style) {}
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay() { erase(); }

  void show(const job::Status& status);
  void show(const Stages& stages);
  void tell(const std::string& notice);

 private:
  void erase();

  ProgressStyle style_;
  double due_ = 0;  ///< In the search's seconds.
  bool line_shown_ = false;
};

/// A line on standard error, in any style of progress.
void show_notice(const std::string& notice);

}  // namespace orbpack::cli
