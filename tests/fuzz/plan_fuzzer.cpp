#include "fuzz.h"
#include "input/parse/nest_json.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view text) {
    const SavedCut saved = parse_cut_json(text);
    fuzz::require(!saved.placements.empty() && saved.sheet_of.size() == saved.placements.size());
    for (const UsedSheet& sheet : saved.sheets) fuzz::require(sheet.kind < saved.supply.size());
    for (const std::size_t sheet : saved.sheet_of) fuzz::require(sheet < saved.sheets.size());
    for (const auto& [part, pose] : saved.placements) {
      fuzz::require(part < saved.parts.size() && pose.matrix().allFinite());
    }
  });
  return 0;
}
