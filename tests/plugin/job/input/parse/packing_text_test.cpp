#include "input/parse/packing_text.h"

#include "support/refusal.h"

namespace orbpack::job {
namespace {

TEST(PackingText, TellsJsonFromATableByContent) {
  const std::vector<Vec3> centers = {{1, 2, 3}};
  EXPECT_EQ(parse_packing("\uFEFF\n {\"centers\": [[1, 2, 3]]}").centers, centers);
  EXPECT_EQ(parse_packing("\uFEFF1,2,3\n").centers, centers);
  EXPECT_REFUSED(parse_packing("// A note\n{\"centers\": []}"), "line 1 is not valid JSON");
  EXPECT_EQ(parse_packing("[draft]\n1,2,3\n").centers, centers);
}

TEST(PackingText, RefusesWhatIsNoText) {
  EXPECT_REFUSED(parse_packing({"PK\3\4\0\0\0", 7}), "not a text file");
}

TEST(PackingText, RefusesLengthsBeyondTheLimits) {
  EXPECT_REFUSED(parse_packing(" \n"), "it is empty");
  EXPECT_REFUSED(parse_packing("1,2,3\n1,2,1e300\n"), "center 2 is beyond the limit");
  EXPECT_REFUSED(parse_packing(R"({"centers": [[1, 2, 3]], "radius": 0})"), "its radius, 0,");
  EXPECT_REFUSED(parse_packing(R"({"centers": [[1, 2, 3]], "gap": -1})"), "its gap, -1,");
}

}  // namespace
}  // namespace orbpack::job
