#include <cmath>

#include "fuzz.h"
#include "input/parse/quantity.h"
#include "orbpack/limits.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view text) {
    const double length = parse_length(text);
    fuzz::require(length == 0 || (length >= min_length && length <= max_length));
  });
  fuzz::attempt(data, size, [](std::string_view text) {
    const double seconds = parse_duration(text);
    fuzz::require(seconds > 0 && std::isfinite(seconds));
  });
  fuzz::attempt(data, size, [](std::string_view text) {
    fuzz::require(parse_whole_number(text, 1, UINT64_MAX) > 0);
  });
  return 0;
}
