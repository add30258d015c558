#include "input/parse/packing_json.h"

#include "support/limits.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

TEST(PackingJson, ReadsItsFieldsAndPassesOverOthers) {
  const SavedPacking saved = parse_packing_json(R"({
      "part": {"radius": 9, "centers": [[9, 9, 9]], "unit": 3}, "note": "[[[ \" {",
      "centers": [[1, -2, 3.5], [4, 5, 6]], "count": 2, "radius": 0.5, "gap": 1, "margin": null,
      "scale": 3, "pivot": [7, 8, 9], "seed": 18446744073709551615, "later": [[true], {}]})");
  EXPECT_EQ(saved.centers, (std::vector<Vec3>{{1, -2, 3.5}, {4, 5, 6}}));
  EXPECT_EQ(saved.radius, 0.5);
  EXPECT_EQ(saved.gap, 1);
  EXPECT_EQ(saved.margin, std::nullopt);
  EXPECT_EQ(saved.scale, 3);
  EXPECT_EQ(saved.pivot, Vec3(7, 8, 9));
  EXPECT_EQ(saved.seed, UINT64_MAX);
}

TEST(PackingJson, ConvertsItsUnit) {
  const SavedPacking saved =
      parse_packing_json(R"({"centers": [[1, 2, 3]], "radius": 2, "scale": 2, "unit": "cm"})");
  EXPECT_EQ(saved.centers.at(0), Vec3(10, 20, 30));
  EXPECT_EQ(saved.radius, 20);
  EXPECT_EQ(saved.scale, 2);
}

TEST(PackingJson, ReadsMixedSizesAndABed) {
  const SavedPacking saved = parse_packing_json(R"({"format": 2, "unit": "cm", "radii": [1, 0.5],
      "sizes": {"classes": [{"count": 9}]}, "periodic": "xz", "settled": true,
      "centers": [[1, 2, 3], [4, 5, 6]]})");
  EXPECT_EQ(saved.radii, (std::vector{10.0, 5.0}));
  EXPECT_EQ(saved.bed.value_or(BedForm{}).periodic, (Periodic{true, false, true}));
  EXPECT_TRUE(saved.bed.value_or(BedForm{}).settled);
}

TEST(PackingJson, SaysWhatIsWrong) {
  const std::pair<const char*, const char*> cases[] = {
      {R"({"centers": [[1, 2, 3], [4, 5)", "cut off"},
      {"{\n\"centers\": [[1, 2, NaN]]}", "line 2 is not valid JSON"},
      {R"({"radius": 1})", "has no \"centers\""},
      {R"([[1, 2, 3]])", "not a JSON object"},
      {R"({"centers": [[1, 2, 3], [4, 5]]})", "center 2 is not a list of three numbers"},
      {R"({"centers": [[1, 2, 3, 4]]})", "center 1 is not"},
      {R"({"centers": [1, 2, 3]})", "center 1 is not"},
      {R"({"centers": [[1, "2", 3]]})", "center 1 is not"},
      {R"({"centers": [[1, 2, 3]], "centers": [[4, 5, 6]]})", "twice"},
      {R"({"centers": [[1, 2, 3]], "radius": "1"})", "\"radius\" is not a number"},
      {R"({"centers": [[1, 2, 3]], "radius": [1]})", "\"radius\" is not a number"},
      {R"({"centers": [[1, 2, 3]], "count": 2})", "\"count\" is 2, but it has 1"},
      {R"({"format": 3, "centers": "elsewhere"})", "in format 3"},
      {R"({"centers": [[1, 2, 3]], "radii": [1, 2]})", "1 centers, but 2 \"radii\""},
      {R"({"centers": [[1, 2, 3]], "radii": 1})", "\"radii\" are not a list of numbers"},
      {R"({"centers": [[1, 2, 3]], "radii": [[1]]})", "\"radii\" are not a list of numbers"},
      {R"({"centers": [[1, 2, 3]], "periodic": true})", "\"periodic\" is not in letters"},
      {R"({"centers": [[1, 2, 3]], "periodic": "xw"})", "'xw' is not a choice of axes"},
  };
  for (const auto& pair : cases) EXPECT_REFUSED(parse_packing_json(pair.first), pair.second);
}

TEST(PackingJson, LimitsItsNesting) {
  const auto nested = [](std::size_t depth) {
    return R"({"centers": [[1, 2, 3]], "deep": )" + std::string(depth - 1, '[') +
           std::string(depth - 1, ']') + "}";
  };
  EXPECT_EQ(parse_packing_json(nested(max_json_depth)).centers.size(), 1U);
  EXPECT_REFUSED(parse_packing_json(nested(max_json_depth + 1)), "deeper than the limit of 32");
}

}  // namespace
}  // namespace orbpack::job
