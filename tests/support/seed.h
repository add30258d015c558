#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

namespace orbpack::testing {

/// The seed of all that a test draws at random: ORBPACK_SEED, or else 1. It is recorded with the
/// running test, which is how scripts/test-seeds finds the property tests.
inline std::uint64_t test_seed() {
  const char* const given = std::getenv("ORBPACK_SEED");
  const std::string seed = given != nullptr ? given : "1";
  ::testing::Test::RecordProperty("seed", seed);
  return std::stoull(seed);
}

/// A test so costly that each seed makes one case only.
class OneCaseASeed : public ::testing::TestWithParam<std::uint64_t> {
 public:
  /// Its parameters: ORBPACK_SEED, or else so many from 0.
  static std::vector<std::uint64_t> seeds(std::size_t count) {
    if (const char* const given = std::getenv("ORBPACK_SEED")) return {std::stoull(given)};
    std::vector<std::uint64_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

 protected:
  void SetUp() override { RecordProperty("seed", std::to_string(GetParam())); }
};

}  // namespace orbpack::testing
