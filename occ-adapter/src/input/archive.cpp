#include "input/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <clocale>
#include <memory>
#include <vector>

#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// libarchive converts names to the locale's encoding, and drops those that it cannot. This gives
/// the calling thread UTF-8 for a while, and leaves the locale of the process alone.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(previous_); }

 private:
  static locale_t utf8() {
    static locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t previous_ = uselocale(utf8());
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) {
    if (!archive_) throw std::bad_alloc();
    if (is_zip(bytes)) {
      archive_read_support_format_zip(archive_.get());
    } else {
      archive_read_support_filter_gzip(archive_.get());
      archive_read_support_format_raw(archive_.get());
    }
    checked(archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()));
  }

  /// Goes on to the next file. False after the last.
  bool next() { return checked(archive_read_next_header(archive_.get(), &entry_)) != ARCHIVE_EOF; }

  std::string path() const {
    const char* name = archive_entry_pathname_utf8(entry_);
    if (name == nullptr) name = archive_entry_pathname(entry_);
    return name != nullptr ? name : "";
  }

  /// Gives the file to `take`, block by block.
  template <class Take>
  void read(const Take& take) {
    if (archive_entry_is_encrypted(entry_) != 0) throw InputError("it is locked with a password");
    check_limit(total_ + std::max<la_int64_t>(archive_entry_size(entry_), 0));
    for (;;) {
      const la_ssize_t size = archive_read_data(archive_.get(), block_.data(), block_.size());
      if (size == 0) return;
      checked(size < 0 ? ARCHIVE_FATAL : ARCHIVE_OK);  // A wrong checksum is only a warning.
      check_limit(total_ += size);
      take(std::string_view(block_.data(), size));
    }
  }

 private:
  static void check_limit(std::size_t size) {
    if (size <= max_input_bytes) return;
    throw InputError(
        fmt::format("it unpacks to more than the limit of {} MB", max_input_bytes / 1'000'000));
  }

  int checked(int status) const {
    if (status >= ARCHIVE_WARN) return status;
    const char* text = archive_error_string(archive_.get());
    throw InputError(fmt::format("it is cut off or damaged ({})",
                                 readable_name(text != nullptr ? text : "it does not unpack")));
  }

  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
  std::size_t total_ = 0;
  std::vector<char> block_ = std::vector<char>(1 << 16);
};

}  // namespace

bool is_archive(std::string_view bytes) { return is_zip(bytes) || bytes.starts_with("\x1F\x8B"); }

std::map<std::string, std::string> unpack(std::string_view bytes,
                                          const std::function<bool(const std::string&)>& wanted) {
  const Utf8Locale locale;
  // An archive's word on its size cannot be taken. A dry run finds it without using the memory.
  std::map<std::string, std::size_t> sizes;
  for (Unpacker unpacker(bytes); unpacker.next();) {
    if (is_zip(bytes) && !wanted(unpacker.path())) continue;
    unpacker.read(
        [&size = sizes[unpacker.path()]](std::string_view block) { size += block.size(); });
  }
  std::map<std::string, std::string> files;
  for (Unpacker unpacker(bytes); unpacker.next();) {
    const auto size = sizes.find(unpacker.path());
    if (size == sizes.end()) continue;
    std::string& file = files[size->first] = {};
    file.reserve(size->second);
    unpacker.read([&](std::string_view block) { file += block; });
  }
  return files;
}

}  // namespace orbpack
