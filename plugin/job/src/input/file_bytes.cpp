#include "input/file_bytes.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "orbpack/errors.h"
#include "support/descriptor.h"

namespace orbpack::job {
namespace {

[[noreturn]] void fail_by_errno() { throw InputError(errno_text()); }

void check_size(std::size_t bytes, std::size_t most) {
  if (bytes <= most) return;
  throw InputError(fmt::format("it is larger than the limit of {} MB", most / 1'000'000));
}

std::string read_to_end(const Descriptor& in, std::size_t most) {
  std::string bytes;
  std::array<char, 1 << 16> chunk;
  for (;;) {
    const ssize_t got = ::read(in.get(), chunk.data(), chunk.size());
    if (got == 0) return bytes;
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail_by_errno();
    check_size(bytes.size() + got, most);
    bytes.append(chunk.data(), got);
  }
}

}  // namespace

FileBytes::FileBytes(const std::string& file, std::size_t most) {
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!in || ::fstat(in.get(), &status) != 0) fail_by_errno();
  size_ = status.st_size;
  check_size(size_, most);

  // Copying a gigabyte would take longer than refusing it should. A pipe cannot be mapped.
  void* const start = ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, in.get(), 0);
  if (start == MAP_FAILED) {
    copy_ = read_to_end(in, most);
  } else {
    mapping_ = start;
  }
}

FileBytes::~FileBytes() {
  if (mapping_ != nullptr) ::munmap(mapping_, size_);
}

}  // namespace orbpack::job
