#include "output/numbered_file.h"

#include <fmt/core.h>

#include <string>

namespace orbpack::job {

bool is_numbered(const std::filesystem::path& file) { return numbered(file, 1) != file; }

std::filesystem::path numbered(std::filesystem::path file, std::size_t number) {
  constexpr int most_digits = 9;
  std::string name = file.filename();
  for (int digits = 1; digits <= most_digits; ++digits) {
    const std::string mark = digits == 1 ? "%d" : fmt::format("%0{}d", digits);
    const std::size_t at = name.find(mark);
    if (at == std::string::npos) continue;
    return file.replace_filename(
        name.replace(at, mark.size(), fmt::format("{:0{}}", number, digits)));
  }
  return file;
}

}  // namespace orbpack::job
