#include "orbpack/cut_report.h"
#include "orbpack/settings.h"
#include "support/folder.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

class CutJob : public testing::InFolder {
 protected:
  static Request request_of(const std::vector<std::string>& parts) {
    Request request;
    request.container = {"sheet:100,60"};
    request.search.effort = Effort::fast;
    request.search.threads = 1;
    for (const std::string& part : parts) add_part(request, part);
    return request;
  }

  const std::string list_ =
      put("list.csv", "name,l,w,t,qty\nlid,40,20,3,2\nlid,30,20,3,1\n,9,8,3,1");
};

TEST_F(CutJob, GivesEachPartItsOwnNameAndTheQuantityOfAllSets) {
  std::vector<std::string> parts;
  for (const CutPart& part : run_cut(request_of({list_ + ":2"})).problem.parts) {
    parts.push_back(part.name + ": " + std::to_string(part.quantity.value_or(0)));
  }
  EXPECT_THAT(parts, ::testing::ElementsAre("lid: 4", "lid (2): 2", "9 x 8: 2"));
}

TEST_F(CutJob, TakesBackAPlanThatTheHostHolds) {
  const CutOutcome outcome = run_cut(request_of({list_, "box:25,3,15:2"}));
  Request request = request_of({});
  hold_saved(request, outcome, "plan");
  const auto again = std::get<CutOutcome>(verify_result(request));
  ASSERT_TRUE(again.valid());
  for (std::size_t k = 0; k < outcome.plan.placements.size(); ++k) {
    EXPECT_TRUE(again.plan.placements[k].pose.isApprox(outcome.plan.placements[k].pose));
  }
  EXPECT_EQ(again.notices, outcome.notices);
}

TEST_F(CutJob, TellsOnceWhatSeveralFilesShare) {
  const std::string row = "l,w,qty,edge\n30,20,1,x";
  Request request = request_of({put("a.csv", row), put("b.csv", row)});
  std::vector<std::string> heard;
  request.notify = [&](const std::string& notice) { heard.push_back(notice); };
  EXPECT_EQ(run_cut(request).notices, heard);
  EXPECT_THAT(heard,
              ::testing::ElementsAre(::testing::ContainsRegex("a.csv' and '.*b.csv', the column")));
}

TEST_F(CutJob, RefusesTablesThatListEachOther) {
  EXPECT_REFUSED(run_cut(request_of({put("loop.csv", "file\nloop.csv")})), "is listed in another");
  EXPECT_REFUSED(run_cut(request_of({put("far.csv", "file,solid\nlist.csv,4")})), "number 4 in");
}

TEST_F(CutJob, WritesNothingWhenAPartDoesNotFit) {
  Request request = request_of({list_, "box:200,20,3"});
  request.output.files = {path("sheet-%d.dxf")};
  EXPECT_FAILS(run_cut(request), DoesNotFit, "box:200,20,3");
  EXPECT_EQ(names(), Names{"list.csv"});
}

}  // namespace
}  // namespace orbpack::job
