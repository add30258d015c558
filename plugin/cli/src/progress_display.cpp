#include "progress_display.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "orbpack/errors.h"
#include "orbpack/report.h"

namespace orbpack::cli {

using namespace job;

namespace {

/// Seconds between updates: lively, and still readable.
constexpr double interval = 0.15;
constexpr const char* erase_line = "\r\x1B[K";

/// The columns of standard error, or 0 if it cannot redraw a line.
std::size_t terminal_width() {
  const char* kind = std::getenv("TERM");
  winsize size{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) return 0;
  if (kind != nullptr && std::string_view(kind) == "dumb") return 0;
  constexpr std::size_t usual_width = 80;
  return size.ws_col > 0 ? size.ws_col : usual_width;
}

}  // namespace

ProgressStyle progress_style(std::string_view name) {
  if (name == "auto") return ProgressStyle::automatic;
  if (name == "json") return ProgressStyle::json;
  if (name == "none") return ProgressStyle::none;
  throw InputError("--progress '" + std::string(name) + "' is not one of auto|json|none");
}

void show_notice(const std::string& notice) {
  // It may follow a search, whose line still shows.
  std::cerr << (terminal_width() > 0 ? erase_line : "") + ("notice: " + notice + '\n');
}

void ProgressDisplay::show(const Status& status) {
  if (style_ == ProgressStyle::none || status.seconds < due_) return;
  due_ = status.seconds + interval;
  if (style_ == ProgressStyle::json) {
    std::cerr << status_json(status) + '\n';
  } else if (const std::size_t width = terminal_width()) {
    std::cerr << erase_line + status_text(status).substr(0, width - 1);
    line_shown_ = true;
  }
}

void ProgressDisplay::show(const Stages& stages) {
  erase();
  std::cerr << (style_ == ProgressStyle::json ? trace_json(stages) + '\n' : trace_text(stages));
}

void ProgressDisplay::tell(const std::string& notice) {
  if (style_ != ProgressStyle::automatic) return;
  erase();
  std::cerr << notice + '\n';
}

void ProgressDisplay::erase() {
  if (line_shown_) std::cerr << erase_line;
  line_shown_ = false;
}

}  // namespace orbpack::cli
