#pragma once

#include <gmock/gmock.h>

#include "orbpack/errors.h"

/// Expects the statement to throw this error, with a message that contains `part`.
#define EXPECT_FAILS(statement, Error, part) \
  EXPECT_THAT([&] { statement; }, ::testing::ThrowsMessage<Error>(::testing::HasSubstr(part)))

#define EXPECT_REFUSED(statement, part) EXPECT_FAILS(statement, ::orbpack::InputError, part)
