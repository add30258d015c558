#include "output/preview.h"

#include "input/inputs.h"
#include "support/folder.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

using PreviewTest = testing::InFolder;

TEST_F(PreviewTest, FollowsTheSearchAtItsOwnPaceAndLeavesNothing) {
  {
    Preview preview(path("a.csv"));
    preview.update({{1, {{5, 0, 0}}}, true, 0, 0.1, 2}, {1, 0, 0});
    const Packing better{2, {{7, 0, 0}}};
    preview.update({better, true, 0, 0.2, 1}, Vec3::Zero());
    EXPECT_EQ(content("a.csv"), "x,y,z,r\n3,0,0,0.5\n");
    preview.update({better, false, 0, 1, 1}, Vec3::Zero());
    EXPECT_EQ(content("a.csv"), "x,y,z,r\n7,0,0,2\n");
  }
  EXPECT_EQ(names(), Names{});
}

TEST_F(PreviewTest, ShowsASampleOfVeryManyBalls) {
  Packing row{0.5, {}};
  for (int x = 0; x < 100'000; ++x) row.centers.emplace_back(x, 0, 0);
  Preview preview(path("a.csv"));
  preview.update({row, true, 0, 0, 1}, Vec3::Zero());
  const std::vector<Vec3> shown = read_packing({path("a.csv")}).centers;
  ASSERT_EQ(shown.size(), 20'000U);
  EXPECT_GT(shown.back().x(), 99'990);
}

TEST_F(PreviewTest, ReplacesNoFile) {
  EXPECT_REFUSED(Preview(put("a.csv", "mine")), "exists already");
  EXPECT_EQ(content("a.csv"), "mine");
}

}  // namespace
}  // namespace orbpack::job
