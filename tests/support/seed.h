#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <string>

namespace orbpack::testing {

/// The seed of all that a test draws at random: ORBPACK_SEED, or else 1. It is recorded with the
/// running test, which is how scripts/test-seeds finds the property tests.
inline std::uint64_t test_seed() {
  const char* const given = std::getenv("ORBPACK_SEED");
  const std::string seed = given != nullptr ? given : "1";
  ::testing::Test::RecordProperty("seed", seed);
  return std::stoull(seed);
}

}  // namespace orbpack::testing
