#pragma once

#include <filesystem>

// Names that stand for a file for each sheet, by "%d" or "%02d".

namespace orbpack::job {

bool is_numbered(const std::filesystem::path& file);

/// Any other name stays as it is.
std::filesystem::path numbered(std::filesystem::path file, std::size_t number);

}  // namespace orbpack::job
