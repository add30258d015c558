#include "input/linked_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "input/files.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"

namespace orbpack {
namespace {

namespace fs = std::filesystem;

/// The file at a path below a folder, in whatever letter case, as on Windows.
std::optional<fs::path> file_below(fs::path at, const fs::path& relative) {
  std::error_code error;
  for (const fs::path& step : relative) {
    fs::path next = at / step;
    for (fs::directory_iterator it(at, error); !fs::exists(next, error) && it != fs::end(it);
         it.increment(error)) {
      if (lower_case(it->path().filename()) == lower_case(step)) next = it->path();
    }
    at = next;
  }
  at = fs::canonical(at, error);
  return error ? std::nullopt : std::optional(at);
}

bool is_within(const fs::path& folder, const fs::path& path) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

}  // namespace

LinkedFiles::LinkedFiles(const fs::path& top, std::string whole)
    : folder_(fs::canonical(fs::absolute(top).parent_path())), whole_(std::move(whole)) {}

fs::path LinkedFiles::locate(std::string name, const fs::path& from) const {
  std::ranges::replace(name, '\\', '/');
  const fs::path path = (from / name).lexically_normal();
  const bool is_local = is_within(folder_, path);
  std::optional<fs::path> found;
  if (is_local) found = file_below(folder_, path.lexically_relative(folder_));
  // Exporters write paths of the machine where they ran, so the bare name is tried too.
  if (!found) found = file_below(from, path.filename());
  if (!found && is_local) throw InputError("that file is missing");
  if (!found || !is_within(folder_, *found)) {
    throw InputError(fmt::format("that file is not in the {}'s folder or below", whole_));
  }
  return *found;
}

void LinkedFiles::count(std::size_t bytes) {
  if ((total_bytes_ += bytes) <= max_input_bytes) return;
  throw InputError(fmt::format("the {}'s files are more than the limit of {} MB together", whole_,
                               max_input_bytes / 1'000'000));
}

}  // namespace orbpack
