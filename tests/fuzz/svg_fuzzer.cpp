#include "drawing/svg/svg.h"
#include "fuzz_drawing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    fuzz::check_drawing(drawing::parse_svg(bytes, {}, fuzz::drawing_items));
  });
  return 0;
}
