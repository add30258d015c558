#include "fuzz.h"
#include "input/parse/cut_table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    const std::vector<CutRow> rows = parse_cut_table(bytes).rows;
    fuzz::require(!rows.empty() && rows.size() <= max_flat_kinds);
    for (const auto& [order, sides] : rows) {
      fuzz::require(sides ? sides->allFinite() && sides->minCoeff() > 0 : !order.file.empty());
      fuzz::require(order.quantity.value_or(1) - 1 < max_parts && order.thickness.value_or(1) > 0);
    }
  });
  return 0;
}
