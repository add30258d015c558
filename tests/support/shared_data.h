#pragma once

#include <gtest/gtest.h>

#include <filesystem>

namespace orbpack::testing {

/// A file among the reference data and real CAD files that are kept outside the project.
inline std::filesystem::path shared_file(const std::filesystem::path& name) {
  return ORBPACK_SHARED_DIR / name;
}

}  // namespace orbpack::testing

#define SKIP_WITHOUT_SHARED_DATA()                  \
  if (!std::filesystem::exists(ORBPACK_SHARED_DIR)) \
  GTEST_SKIP() << "no outside test data at " ORBPACK_SHARED_DIR
