#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace orbpack::job {

/// The content of a file or a pipe.
class FileBytes {
 public:
  /// Throws InputError, calling the file "it", if it cannot be read or has more than `most` bytes.
  FileBytes(const std::string& file, std::size_t most);
  FileBytes(const FileBytes&) = delete;
  FileBytes& operator=(const FileBytes&) = delete;
  ~FileBytes();

  std::string_view view() const { return mapping_ != nullptr ? mapped() : copy_; }

 private:
  std::string_view mapped() const { return {static_cast<const char*>(mapping_), size_}; }

  void* mapping_ = nullptr;
  std::size_t size_ = 0;
  std::string copy_;
};

}  // namespace orbpack::job
