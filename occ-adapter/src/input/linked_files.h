#pragma once

#include <filesystem>
#include <string>

namespace orbpack {

/// The files that a top file refers to. They must be in its folder or below, and within the limit
/// together. Throws InputError, with a message that can follow "it refers to 'name', and".
class LinkedFiles {
 public:
  /// `whole` is what messages call the files together, such as "assembly".
  LinkedFiles(const std::filesystem::path& top, std::string whole);

  const std::filesystem::path& folder() const { return folder_; }

  /// The file that a reference from the folder `from` means, after links are followed.
  std::filesystem::path locate(std::string name, const std::filesystem::path& from) const;

  /// Counts the bytes of one more file.
  void count(std::size_t bytes);

 private:
  std::filesystem::path folder_;
  std::string whole_;
  std::size_t total_bytes_ = 0;
};

}  // namespace orbpack
