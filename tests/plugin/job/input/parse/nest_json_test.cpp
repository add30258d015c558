#include "input/parse/nest_json.h"

#include "input/parse/packing_text.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

std::string nest_with(
    const std::string& fields,
    const std::string& placement = R"({"part": 1, "matrix": [[0,-1,0,1], [1,0,0,2], [0,0,1,3]]})") {
  return "{" + fields + R"("parts": [{"file": "a.step"}], "placements": [)" + placement + "]}";
}

TEST(NestJson, NeedsOnlyFilesAndPlacementsAndHeedsTheUnit) {
  const auto saved = std::get<SavedNest>(parse_result(nest_with(R"("unit": "cm", "gap": 1,)")));
  EXPECT_EQ(saved.parts.at(0).file, "a.step");
  EXPECT_EQ(saved.parts.at(0).quantity, std::nullopt);
  EXPECT_EQ(saved.gap, 10);
  EXPECT_EQ(saved.placements.at(0).pose * Vec3(1, 0, 0), Vec3(10, 21, 30));
}

TEST(NestJson, IsToldFromAPackingByItsKeysAndNotByNames) {
  EXPECT_TRUE(std::holds_alternative<SavedNest>(parse_result(nest_with(R"("name": "centers",)"))));
  EXPECT_EQ(parse_packing(R"({"name": "placements", "centers": [[0, 0, 0]]})").centers.size(), 1);
}

TEST(NestJson, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_nest_json(nest_with(R"("format": 3,)")), "\"format\" is not 2");
  EXPECT_REFUSED(parse_nest_json(nest_with(R"("count": 2,)")), "not that of its 1 placements");
  EXPECT_REFUSED(parse_nest_json(nest_with(R"("gap": -1,)")), "\"gap\" is not a number from 0");
  EXPECT_REFUSED(parse_nest_json(nest_with(R"("gap": 1e999,)")), "too large");
  EXPECT_REFUSED(parse_nest_json(nest_with("", R"({"part": 2})")), "placement 1's \"part\"");
  EXPECT_REFUSED(parse_nest_json(nest_with("", R"({"part": 1, "matrix": [[1]]})")), "three rows");
  EXPECT_REFUSED(parse_nest_json(nest_with("", "")), "\"placements\" is not a list");
  EXPECT_REFUSED(parse_nest_json(nest_with("").substr(0, 60)), "cut off");
  EXPECT_REFUSED(parse_packing(nest_with("")), "it is a nest of parts");
}

}  // namespace
}  // namespace orbpack::job
