#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "descriptor.h"
#include "formats.h"
#include "inputs.h"
#include "job_limits.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "parse/packing_text.h"
#include "parse/text.h"

namespace orbpack {
namespace {

[[noreturn]] void fail_by_errno() { throw InputError(errno_text()); }

void check_size(std::size_t bytes) {
  if (bytes <= max_packing_bytes) return;
  throw InputError(
      fmt::format("it is larger than the limit of {} MB", max_packing_bytes / 1'000'000));
}

/// Reads a pipe as well as a file.
std::string read_bytes(const std::string& file) {
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!in || ::fstat(in.get(), &status) != 0) fail_by_errno();
  check_size(status.st_size);

  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> chunk;
  for (;;) {
    const ssize_t got = ::read(in.get(), chunk.data(), chunk.size());
    if (got == 0) return bytes;
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail_by_errno();
    check_size(bytes.size() + got);
    bytes.append(chunk.data(), got);
  }
}

}  // namespace

std::vector<std::filesystem::path> input_files(const Request& request) {
  std::vector<std::filesystem::path> files;
  const auto add = [&](const auto& source) {
    if (!source.held) files.emplace_back(source.name);
  };
  add(request.container);
  if (request.part) add(*request.part);
  if (request.packing) add(*request.packing);
  return files;
}

SavedPacking read_packing(const PackingSource& source) {
  if (source.held) return *source.held;
  const Format* format = find_format(source.name);
  if (format != nullptr && format->model == ModelFormat::step)
    return saved(read_step_packing(source.name));
  try {
    if (format != nullptr && !format->lists_centers) {
      throw InputError(fmt::format("it is {}, and not JSON, CSV or STEP", format->name));
    }
    return parse_packing(read_bytes(source.name));
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("cannot read the packing '{}': {}", printable(source.name), error.what()));
  }
}

SavedPacking saved(Packing packing) {
  SavedPacking saved;
  saved.centers = std::move(packing.centers);
  saved.radius = packing.radius;
  return saved;
}

SavedPacking saved(const Outcome& outcome) {
  SavedPacking packing = saved(outcome.packing);
  packing.gap = outcome.gap;
  packing.margin = outcome.margin;
  packing.seed = outcome.seed;
  if (const auto& scaling = outcome.container.scaling) {
    packing.scale = scaling->scale;
    packing.pivot = scaling->pivot;
  }
  return packing;
}

}  // namespace orbpack
