#include "output/checkpoint.h"

#include "input/inputs.h"
#include "orbpack/job.h"
#include "plugin/job/requests.h"
#include "support/folder.h"

namespace orbpack::job {
namespace {

class CheckpointTest : public testing::InFolder {
 protected:
  Checkpoint checkpoint_for(const std::string& output) {
    return {testing::request_for("", {{"time", "1000"}, {"output", path(output)}}),
            [this](const std::string& notice) { notices.push_back(notice); }};
  }

  /// Tells the checkpoint of a better packing: one ball in a sphere of radius 1.
  static void improve(Checkpoint& checkpoint, double seconds, double radius) {
    Request request = testing::request_for("sphere:1", {});
    const Packing best{radius, {Vec3::Zero()}};
    request.packing = {"", saved(best)};
    checkpoint.update({best, true, 0, seconds, 1}, [&] { return run_verify(request); });
  }

  double radius_in(const std::string& name) const {
    return read_packing({path(name)}).radius.value_or(0);
  }

  std::vector<std::string> notices;
};

TEST_F(CheckpointTest, KeepsANewListOfCentersUpToDate) {
  Checkpoint checkpoint = checkpoint_for("a.csv");
  improve(checkpoint, 0.1, 0.25);
  EXPECT_EQ(names(), Names{});
  improve(checkpoint, 3, 0.5);
  improve(checkpoint, 3.1, 0.625);
  EXPECT_EQ(radius_in("a.csv"), 0.5);
  improve(checkpoint, 900, 0.75);
  checkpoint.discard();
  EXPECT_EQ(radius_in("a.csv"), 0.75);
  EXPECT_EQ(notices.size(), 1U);
}

TEST_F(CheckpointTest, StandsBesideEarlierFilesUntilDiscarded) {
  put("a.json", "earlier");
  put("a.checkpoint.json", "earlier");
  Checkpoint checkpoint = checkpoint_for("a.json");
  improve(checkpoint, 3, 0.5);
  EXPECT_EQ(radius_in("a.checkpoint-2.json"), 0.5);
  checkpoint.discard();
  EXPECT_EQ(names(), (Names{"a.json", "a.checkpoint.json"}));
  EXPECT_EQ(content("a.json") + content("a.checkpoint.json"), "earlierearlier");
}

TEST_F(CheckpointTest, KeepsTheRadiiAndThePeriodicAxesOfABed) {
  Request request = testing::request_for("box:8,4,4", {{"periodic", "x"}});
  const Packing best = mixed_packing({{3.5, 0, 0}, {0, 0, 0}}, {2, 1});
  request.packing = {"", saved(best)};
  checkpoint_for("a.step").update({best, true, 0, 3, 1}, [&] { return run_verify(request); });
  const SavedPacking kept = read_packing({path("a.checkpoint.json")});
  EXPECT_EQ(kept.radii, best.radii);
  EXPECT_EQ(kept.bed.value_or(BedForm{}).periodic, (Periodic{true, false, false}));
}

TEST_F(CheckpointTest, NeverHoldsAnInvalidPacking) {
  Checkpoint checkpoint = checkpoint_for("a.step");
  improve(checkpoint, 3, 0.5);
  improve(checkpoint, 900, 1.5);
  EXPECT_EQ(radius_in("a.checkpoint.json"), 0.5);
}

TEST_F(CheckpointTest, TellsOfAFailureAndGoesOn) {
  Checkpoint checkpoint = checkpoint_for("gone/a.json");
  improve(checkpoint, 3, 0.5);
  ASSERT_EQ(notices.size(), 1U);
  EXPECT_NE(notices[0].find("searching on without a checkpoint"), std::string::npos);
}

}  // namespace
}  // namespace orbpack::job
