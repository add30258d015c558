#include "fuzz.h"
#include "input/parse/part_table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    const std::vector<PartOrder> parts = parse_part_table(bytes);
    fuzz::require(!parts.empty() && parts.size() <= max_kinds);
    for (const PartOrder& part : parts) {
      fuzz::require(!part.file.empty() && part.quantity.value_or(1) - 1 < max_parts);
      fuzz::require(part.turn.value_or(Turn()).degrees <= 360);
    }
  });
  return 0;
}
