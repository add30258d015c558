#include "fuzz.h"
#include "input/parse/container_spec.h"
#include "orbpack/limits.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view text) {
    for (const double length : parse_container_spec(text).value_or(ContainerSpec{}).lengths) {
      fuzz::require(length >= min_length && length <= max_length);
    }
  });
  return 0;
}
