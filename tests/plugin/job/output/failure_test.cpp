#include "orbpack/failure.h"

#include <gmock/gmock.h>

#include <Standard_ConstructionError.hxx>

#include "orbpack/errors.h"

namespace orbpack::job {
namespace {

Failure failure_from(const auto& error) { return failure_of(std::make_exception_ptr(error)); }

TEST(Failure, KnowsOpenCascadesExceptions) {
  const Failure failure = failure_from(Standard_ConstructionError("no axis"));
  EXPECT_EQ(failure.status, ExitStatus::fault);
  EXPECT_EQ(failure.message, "internal error: Standard_ConstructionError no axis");
}

TEST(Failure, NeverPassesOnStrayBytes) {
  EXPECT_EQ(failure_from(InputError("'0\xB3\x7F' is no number\nшар")).message,
            "'0?\?' is no number\nшар");
}

}  // namespace
}  // namespace orbpack::job
