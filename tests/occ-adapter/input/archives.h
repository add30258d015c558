#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#include <string>
#include <vector>

namespace orbpack::testing {

struct Member {
  std::string path;
  std::string text;
  std::size_t times = 1;  ///< The text is repeated.
};

enum class Packer { zip, gzip };

/// The bytes of an archive that does not tell the sizes of its files in advance. Paths that are not
/// ASCII are marked as UTF-8.
inline std::string archive_of(const std::vector<Member>& members, Packer packer = Packer::zip) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t previous = uselocale(utf8);
  std::string bytes;
  archive* out = archive_write_new();
  if (packer == Packer::zip) {
    archive_write_set_format_zip(out);
  } else {
    archive_write_set_format_raw(out);
    archive_write_add_filter_gzip(out);
  }
  archive_write_set_options(out, "compression-level=1");
  archive_write_set_bytes_in_last_block(out, 1);
  const auto write = [](archive*, void* to, const void* data, std::size_t size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    return la_ssize_t(size);
  };
  archive_write_open(out, &bytes, nullptr, write, nullptr);
  for (const auto& [path, text, times] : members) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(out, entry);
    for (std::size_t k = 0; k < times; ++k) archive_write_data(out, text.data(), text.size());
    archive_entry_free(entry);
  }
  archive_write_free(out);
  uselocale(previous);
  freelocale(utf8);
  return bytes;
}

}  // namespace orbpack::testing
