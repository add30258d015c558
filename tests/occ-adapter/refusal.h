#pragma once

#include <gmock/gmock.h>

#include "orbpack/errors.h"

/// The expression throws InputError, and its message holds `cause`.
#define EXPECT_REFUSED(expression, cause)  \
  EXPECT_THAT([&] { (void)(expression); }, \
              ::testing::ThrowsMessage<orbpack::InputError>(::testing::HasSubstr(cause)))
