#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

#include "orbpack/options.h"

namespace orbpack::job {

/// Keeps the best result so far in a file for a host's view, and removes it in the end.
class Preview {
 public:
  /// Does nothing without a file's name. Throws InputError if the file exists, and OutputError if
  /// it cannot be written.
  explicit Preview(std::filesystem::path file);
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;
  ~Preview();

  /// Writes the `content` anew when there is a gain to show, and the last is long enough ago.
  void update(bool improved, double seconds, const std::function<void(std::ostream&)>& content);
  /// Balls go into a CSV file, and are not certified. Those of a stock are scaled back about
  /// `pivot`, into the container as it was given.
  void update(const Progress& progress, const Vec3& pivot);

 private:
  std::filesystem::path file_;
  double due_ = 0;  ///< In the search's seconds.
  bool stale_ = false;
  bool written_ = false;
};

}  // namespace orbpack::job
