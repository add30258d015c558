#include "fuzz.h"
#include "input/parse/nest_json.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view text) {
    const SavedNest saved = parse_nest_json(text);
    fuzz::require(!saved.placements.empty());
    for (const auto& [part, pose] : saved.placements) {
      fuzz::require(part < saved.parts.size() && pose.matrix().allFinite());
    }
  });
  return 0;
}
