#include "signals.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>
#include <string_view>

#include "orbpack/failure.h"

namespace orbpack::cli {

using namespace job;

namespace {

/// One Ctrl-C can arrive twice: from the terminal, and passed on by a wrapper such as `timeout`.
constexpr double echo_seconds = 1;

std::atomic<bool> deferring = false;
std::atomic<double> first_interrupt = 0;  ///< On the monotonic clock.
static_assert(decltype(first_interrupt)::is_always_lock_free);

void on_interrupt(int) {
  timespec clock{};
  ::clock_gettime(CLOCK_MONOTONIC, &clock);
  const double now = static_cast<double>(clock.tv_sec) + 1e-9 * static_cast<double>(clock.tv_nsec);
  if (first_interrupt == 0) first_interrupt = now;
  if (deferring && now - first_interrupt < echo_seconds) return;

  constexpr std::string_view message = "orbpack: interrupted before the work was done\n";
  [[maybe_unused]] const auto written = ::write(STDERR_FILENO, message.data(), message.size());
  ::_exit(static_cast<int>(ExitStatus::interrupted));
}

}  // namespace

void handle_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
}

void defer_interrupts() { deferring = true; }

bool interrupted() { return first_interrupt != 0; }

}  // namespace orbpack::cli
