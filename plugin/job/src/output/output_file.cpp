#include "output/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <optional>
#include <streambuf>
#include <vector>

#include "orbpack/errors.h"
#include "support/descriptor.h"

namespace orbpack::job {
namespace {

namespace fs = std::filesystem;

/// A stream buffer that, unlike std::filebuf, takes an open file and keeps the cause of a failure.
class DescriptorBuffer final : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) { reset(); }
  int error() const { return error_; }

 private:
  void reset() { setp(buffer_.data(), buffer_.data() + buffer_.size()); }

  int sync() override {
    for (const char* next = pbase(); error_ == 0 && next < pptr();) {
      const ssize_t written = ::write(descriptor_, next, pptr() - next);
      if (written >= 0) {
        next += written;
      } else if (errno != EINTR) {
        error_ = errno;
      }
    }
    reset();
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type c) override {
    if (sync() != 0) return traits_type::eof();
    if (c != traits_type::eof()) sputc(traits_type::to_char_type(c));
    return traits_type::not_eof(c);
  }

  int descriptor_;
  int error_ = 0;
  std::vector<char> buffer_ = std::vector<char>(1 << 18);
};

/// The next content of a file, which is dropped unless it is committed.
class Draft {
 public:
  explicit Draft(const fs::path& file) : file_(file), target_(followed(file)) {
    const auto permissions = permissions_to_keep();
    create();
    if (permissions) ::fchmod(draft_.get(), *permissions);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  void fill(const std::function<void(std::ostream&)>& content) const {
    DescriptorBuffer buffer(draft_.get());
    std::ostream out(&buffer);
    try {
      content(out);
    } catch (const OutputError& error) {
      fail(buffer.error() != 0 ? errno_text(buffer.error()) : error.what());
    }
    out.flush();
    if (buffer.error() != 0) fail(errno_text(buffer.error()));
    if (!out) fail("its writer failed");
  }

  void commit() {
    // Some file systems report a full disk only now. Others cannot sync at all.
    if (::fsync(draft_.get()) != 0 && errno != EINVAL && errno != ENOTSUP) fail(errno_text());
    // A link cannot replace a file, so even a nameless draft needs a name for a moment.
    if (name_.empty()) {
      const std::string self = fmt::format("/proc/self/fd/{}", draft_.get());
      take_name([&](const char* name) {
        return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
      });
    }
    if (::rename(name_.c_str(), target_.c_str()) != 0) fail(errno_text());
    name_.clear();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw OutputError(fmt::format("cannot write '{}': {}", printable(file_.string()), cause));
  }

  /// Unlike `canonical`, follows a link to a file that does not exist yet.
  static fs::path followed(fs::path file) {
    constexpr int most_links = 40;  // As in Linux. `stat` reports a loop.
    std::error_code error;
    for (int i = 0; i < most_links; ++i) {
      const fs::path link = fs::read_symlink(file, error);
      if (error) break;
      file = file.parent_path() / link;
    }
    return file;
  }

  fs::path folder() const { return target_.has_parent_path() ? target_.parent_path() : "."; }

  std::optional<mode_t> permissions_to_keep() const {
    struct stat earlier {};
    if (::stat(target_.c_str(), &earlier) != 0) {
      if (errno != ENOENT) fail(errno_text());
      return std::nullopt;
    }
    if (S_ISDIR(earlier.st_mode)) fail("it is a folder");
    if (!S_ISREG(earlier.st_mode)) fail("it is not a regular file");
    if (::access(target_.c_str(), W_OK) != 0) fail(errno_text());
    return earlier.st_mode & ACCESSPERMS;
  }

  void create() {
    constexpr int flags = O_WRONLY | O_CLOEXEC;
#ifdef O_TMPFILE
    if (::access("/proc/self/fd", X_OK) == 0) {
      draft_ = Descriptor(::open(folder().c_str(), flags | O_TMPFILE, DEFFILEMODE));
      if (draft_) return;
    }
#endif
    // Where files must have names, a kill leaves this hidden one behind.
    take_name([&](const char* name) {
      draft_ = Descriptor(::open(name, flags | O_CREAT | O_EXCL, DEFFILEMODE));
      return static_cast<bool>(draft_);
    });
  }

  void take_name(const auto& claim) {
    for (int attempt = 0;; ++attempt) {
      const fs::path name = folder() / fmt::format(".orbpack-{}-{}.tmp", ::getpid(), attempt);
      if (claim(name.c_str())) {
        name_ = name;
        return;
      }
      const int cause = errno;
      if (cause == ENOENT && !fs::exists(folder())) fail("its folder does not exist");
      if (cause != EEXIST) fail(errno_text(cause));
    }
  }

  fs::path file_;    ///< As the user named it.
  fs::path target_;  ///< Behind any links.
  fs::path name_;    ///< Of the draft; empty while it has none.
  Descriptor draft_;
};

}  // namespace

void check_writable(const fs::path& file) {
  // A disk that is full still takes an empty file.
  Draft(file).fill([](std::ostream& out) { out.put('\n'); });
}

void write_file(const fs::path& file, const std::function<void(std::ostream&)>& content) {
  Draft draft(file);
  draft.fill(content);
  draft.commit();
}

}  // namespace orbpack::job
