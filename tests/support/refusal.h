#pragma once

#include <gmock/gmock.h>

#include "orbpack/errors.h"

/// Expects the expression to throw this error, with a message that contains `part`.
#define EXPECT_FAILS(expression, Error, part) \
  EXPECT_THAT([&] { (void)(expression); },    \
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr(part)))

#define EXPECT_REFUSED(expression, part) EXPECT_FAILS(expression, ::orbpack::InputError, part)
