#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>

#include "input/inputs.h"
#include "input/parse/packing_text.h"
#include "orbpack/errors.h"
#include "orbpack/job.h"
#include "output/formats.h"
#include "support/descriptor.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

[[noreturn]] void fail_by_errno() { throw InputError(errno_text()); }

void check_size(std::size_t bytes) {
  if (bytes <= max_packing_bytes) return;
  throw InputError(
      fmt::format("it is larger than the limit of {} MB", max_packing_bytes / 1'000'000));
}

std::string read_to_end(const Descriptor& in) {
  std::string bytes;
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

SavedPacking read_text_packing(const std::string& file) {
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!in || ::fstat(in.get(), &status) != 0) fail_by_errno();
  const std::size_t size = status.st_size;
  check_size(size);

  // Copying a gigabyte would take longer than refusing it should. A pipe cannot be mapped.
  void* const start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, in.get(), 0);
  if (start == MAP_FAILED) return parse_packing(read_to_end(in));
  const auto unmap = [size](void* mapped) { ::munmap(mapped, size); };
  const std::unique_ptr<void, decltype(unmap)> mapping(start, unmap);
  return parse_packing({static_cast<const char*>(start), size});
}

}  // namespace

std::vector<std::filesystem::path> input_files(const Request& request) {
  std::vector<std::filesystem::path> files;
  const auto add = [&](const auto& source) {
    if (!source.held) files.emplace_back(source.name);
  };
  add(request.container);
  for (const ShapeSource& obstacle : request.around) add(obstacle);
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
    return read_text_packing(source.name);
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
  packing.shaping = outcome.container.shaping;
  if (const auto& scaling = outcome.container.scaling) {
    packing.scale = scaling->scale;
    packing.pivot = scaling->pivot;
  }
  return packing;
}

}  // namespace orbpack::job
