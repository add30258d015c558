#include <cmath>

#include "fuzz.h"
#include "input/parse/part_order.h"
#include "input/parse/quantity.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view text) {
    fuzz::require(parse_part_argument(text).quantity.value_or(1) - 1 < max_parts);
  });
  fuzz::attempt(data, size, [](std::string_view text) {
    const double degrees = parse_turn(text).degrees;
    fuzz::require(degrees >= 0 && degrees <= 360);
  });
  fuzz::attempt(data, size, [](std::string_view text) {
    const double share = parse_share(text);
    fuzz::require(share >= 0 && share <= 1);
  });
  fuzz::attempt(data, size, [](std::string_view text) {
    fuzz::require(std::isfinite(parse_coordinate(text)));
  });
  fuzz::attempt(data, size, [](std::string_view text) { parse_axes(text); });
  fuzz::attempt(data, size, [](std::string_view text) { parse_axis(text); });
  return 0;
}
