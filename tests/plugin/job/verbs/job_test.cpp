#include "orbpack/job.h"

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include "input/inputs.h"
#include "plugin/job/requests.h"
#include "support/folder.h"
#include "support/refusal.h"
#include "support/shared_data.h"

namespace orbpack::job {
namespace {

using testing::request_for;
using testing::Typed;
using Job = testing::InFolder;

Request saved_request(const std::string& container, const std::string& file, Typed typed = {}) {
  typed.emplace_back("start", file);
  return request_for(container, typed);
}

TEST_F(Job, EachListOfCentersReadsBackExactly) {
  const Outcome outcome = run_pack(request_for(
      "ellipsoid:3,2,1", {{"count", "3"}, {"output", path("a.JSON")}, {"output", path("a.csv")}}));
  for (const char* name : {"a.JSON", "a.csv"}) {
    const SavedPacking saved = read_packing({path(name)});
    EXPECT_EQ(saved.centers, outcome.packing.centers);
    EXPECT_EQ(saved.radius, outcome.packing.radius);
  }
}

TEST_F(Job, OpensAFileOfFormatOne) {
  const Outcome outcome = run_verify(saved_request("box:1,1,1", ORBPACK_JOB_DATA "/format-1.json"));
  EXPECT_TRUE(outcome.valid());
  EXPECT_EQ(outcome.packing.centers.size(), 8U);
  EXPECT_EQ(outcome.packing.radius, 5);
  EXPECT_EQ(outcome.gap, 2);
  EXPECT_EQ(outcome.margin, 1);
  EXPECT_NEAR(outcome.container.oracle->volume(), 24 * 24 * 24, 1e-6);
}

TEST_F(Job, OpensABedOfFormatTwo) {
  const auto file = ORBPACK_JOB_DATA "/format-2-bed.json";
  const Outcome outcome = run_verify(saved_request("box:10,10,12", file));
  EXPECT_TRUE(outcome.valid());
  EXPECT_EQ(outcome.packing.radii.size(), 12U);
  EXPECT_EQ(outcome.packing.radius, 2);
  EXPECT_EQ(outcome.gap, 0.25);
  EXPECT_TRUE(outcome.bed.value_or(BedForm{}).settled);
  EXPECT_EQ(outcome.periodic(), (Periodic{true, true, false}));
  EXPECT_FALSE(run_verify(saved_request("box:10,10,12", file, {{"periodic", "none"}})).valid());
}

TEST_F(Job, StockKeepsGapAndMarginInRealUnits) {
  const Outcome stock = run_stock(request_for("box:1,1,1", {{"count", "8"},
                                                            {"diameter", "10"},
                                                            {"gap", "2"},
                                                            {"margin", "1"},
                                                            {"output", path("a.csv")}}));
  EXPECT_NEAR(stock.container.scaling.value_or(Scaling{}).scale, 24, 1e-8);
  EXPECT_FALSE(run_verify(saved_request("box:1,1,1", path("a.csv"))).valid());
  EXPECT_TRUE(run_verify(saved_request("box:1,1,1", path("a.csv"), {{"scale", "24"}})).valid());
}

TEST_F(Job, APartIsPackedAsItsBall) {
  const Outcome outcome = run_pack(request_for("box:12,6,6", {{"part", "box:2,4,4"}}));
  EXPECT_NEAR(outcome.packing.radius, 3, 1e-6);
  EXPECT_NEAR(outcome.part.value_or(Part{}).volume, 32, 1e-9);
}

TEST_F(Job, AStartAloneCarriesItsJobOn) {
  const auto start =
      put("a.json", R"({"centers": [[-2, 0, 0], [2, 0, 0]], "radius": 1, "gap": 2, "margin": 1})");
  EXPECT_NEAR(run_pack(saved_request("sphere:10", start)).packing.radius, 4, 1e-8);
  EXPECT_NEAR(run_pack(saved_request("sphere:10", start, {{"count", "2"}})).packing.radius, 5,
              1e-8);
}

TEST_F(Job, VerifyFindsTheRadiusThatCentersAllow) {
  const auto centers = put("a.csv", "-1,0,0\n1,0,0\n");
  EXPECT_EQ(run_verify(saved_request("sphere:5", centers)).packing.radius, 1);
  EXPECT_EQ(run_verify(saved_request("sphere:5", centers, {{"gap", "1"}})).packing.radius, 0.5);
  EXPECT_FALSE(run_verify(saved_request("sphere:0.5", centers)).valid());
  EXPECT_FALSE(run_verify(saved_request("sphere:5", put("b.csv", "1,0,0\n1,0,0\n"))).valid());
}

TEST_F(Job, VerifyGivesThePapersCentersTheirRadii) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto radius = [](const char* container, const std::string& count) {
    const auto file = testing::shared_file("reference/paper-centers-" + count + ".csv");
    return run_verify(saved_request(container, file)).packing.radius;
  };
  EXPECT_NEAR(radius("ellipsoid:1,0.7,0.8", "30"), 0.201867, 5e-7);
  EXPECT_NEAR(radius("ellipsoid:1,0.7,0.8", "40"), 0.183447, 5e-7);
  EXPECT_NEAR(radius("ellipsoid:1,1,0.75", "45"), 0.195420, 5e-7);
  EXPECT_NEAR(radius("ellipsoid:1,1,0.75", "67"), 0.170843, 5e-7);
}

TEST_F(Job, ExportWritesNothingOfAnInvalidPacking) {
  const auto overlapping = put("a.csv", "0,0,0,1\n1,0,0,1\n");
  EXPECT_REFUSED(run_export(saved_request("sphere:5", overlapping, {{"output", path("b.json")}})),
                 "balls 1 and 2 overlap by 1 mm");
  EXPECT_EQ(names(), Names{"a.csv"});
}

TEST_F(Job, SeveralSolidsAreListedAndNeverGuessed) {
  TopoDS_Compound both;
  BRep_Builder().MakeCompound(both);
  BRep_Builder().Add(both, BRepPrimAPI_MakeBox(2, 2, 2).Solid());
  BRep_Builder().Add(both, BRepPrimAPI_MakeBox(gp_Pnt(10, 0, 0), 4, 5, 6).Solid());
  Request request = request_for("both", {{"count", "1"}});
  request.container.held = both;

  EXPECT_EQ(run_info(request).solids.size(), 2U);
  EXPECT_REFUSED(run_pack(request), "has 2 solids; choose one with --solid");
  EXPECT_REFUSED(run_pack(request), "4 × 5 × 6 mm");
  request.solid = 2;
  EXPECT_NEAR(run_pack(request).packing.radius, 2, 1e-8);
  EXPECT_NEAR(run_info(request).chosen.value_or(Survey::Chosen{}).largest_ball.radius, 2, 1e-8);
  request.solid = 3;
  EXPECT_REFUSED(run_pack(request), "there is no solid 3");
}

TEST_F(Job, RefusesBeforeTheSearch) {
  const auto pack = [](const Typed& typed) {
    run_pack(request_for("sphere:100", typed),
             {[](const Status&) -> bool { throw std::logic_error("searching"); }, {}});
  };
  const auto start = put("a.csv", "0,0,0\n");
  std::filesystem::create_hard_link(start, path("same.csv"));
  EXPECT_REFUSED(pack({}), "say what to pack");
  EXPECT_REFUSED(pack({{"count", "9"}, {"output", path("a.dwg")}}), "cannot tell the format");
  EXPECT_REFUSED(pack({{"start", start}, {"output", path("same.csv")}}), "is also an input");
  EXPECT_REFUSED(pack({{"count", "9"}, {"gap", "1"}, {"cavities", ""}}), "a positive margin");
  EXPECT_REFUSED(pack({{"count", "1e6"}, {"output", path("a.step")}}), "over the limit");
  EXPECT_REFUSED(pack({{"radius", "1"}, {"output", path("a.step")}}), "about 680000 balls");
  EXPECT_FAILS(pack({{"count", "9"}, {"output", path("no/a.csv")}}), OutputError, "cannot write");
  EXPECT_REFUSED(run_stock(request_for("sphere:1", {{"count", "9"}})), "stock needs");
}

TEST_F(Job, OneFailedOutputDoesNotLoseTheOthers) {
  const Outcome outcome = run_verify(saved_request("sphere:1", put("a.csv", "0,0,0\n")));
  OutputOptions options;
  options.files = {path("no/b.csv"), path("c.json")};
  EXPECT_THROW(write_outputs(outcome, options), OutputError);
  EXPECT_EQ(names(), (Names{"a.csv", "c.json"}));
}

}  // namespace
}  // namespace orbpack::job
