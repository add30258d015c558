#include "fuzz_sizes.h"
#include "input/parse/size_list.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  fuzz::attempt(data, size,
                [](std::string_view bytes) { fuzz::require_sound(job::parse_size_list(bytes)); });
  return 0;
}
