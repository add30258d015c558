#pragma once

#include <filesystem>

#include "orbpack/options.h"

namespace orbpack::job {

/// Keeps the best balls so far in a CSV file for a host's view, and removes it in the end. They are
/// not certified.
class Preview {
 public:
  /// Does nothing without a file's name. Throws InputError if the file exists, and OutputError if
  /// it cannot be written.
  explicit Preview(std::filesystem::path file);
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;
  ~Preview();

  /// The balls of a stock are scaled back about `pivot`, into the container as it was given.
  void update(const Progress& progress, const Vec3& pivot);

 private:
  std::filesystem::path file_;
  double due_ = 0;  ///< In the search's seconds.
  bool stale_ = false;
  bool written_ = false;
};

}  // namespace orbpack::job
