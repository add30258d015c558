#include "fuzz.h"
#include "input/parse/packing_text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace orbpack;
  using namespace orbpack::job;
  fuzz::attempt(data, size, [](std::string_view bytes) {
    const SavedPacking saved = parse_packing(bytes);
    fuzz::require(!saved.centers.empty() && saved.radius.value_or(1) > 0);
    fuzz::require(saved.radii.empty() || saved.radii.size() == saved.centers.size());
    for (const double radius : saved.radii) fuzz::require(radius > 0);
    for (const Vec3& center : saved.centers) fuzz::require(center.allFinite());
  });
  return 0;
}
