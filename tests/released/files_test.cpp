#include <gtest/gtest.h>

#include "orbpack/job.h"

namespace orbpack::job {
namespace {

std::string released(const std::string& name) { return ORBPACK_RELEASED_DATA "/" + name; }

Outcome reopened(const std::string& container, const std::string& file,
                 const char* part = nullptr) {
  Request request;
  request.container = {container};
  request.packing = {released(file)};
  if (part != nullptr) request.part = {part};
  Outcome outcome = run_export(request);
  EXPECT_TRUE(outcome.valid()) << file;
  return outcome;
}

TEST(ReleasedFiles, HoldOnePackingAsJsonCsvAndStep) {
  const Outcome json = reopened("cylinder:10,30", "pack.json");
  EXPECT_EQ(json.packing.centers.size(), 4);
  EXPECT_EQ(json.packing.radius, 4);
  EXPECT_EQ(json.gap, 0.5);
  EXPECT_EQ(json.margin, 0.25);
  EXPECT_EQ(json.seed, 7);
  for (const char* file : {"pack.csv", "pack.step", "cavities-inch.step"}) {
    const Packing packing = reopened("cylinder:10,30", file).packing;
    EXPECT_NEAR(packing.radius, 4, 1e-12) << file;
    ASSERT_EQ(packing.centers.size(), 4) << file;
    for (std::size_t k = 0; k < 4; ++k) {
      EXPECT_LT((packing.centers[k] - json.packing.centers[k]).norm(), 1e-12) << file;
    }
  }
}

TEST(ReleasedFiles, KeepTheScaleOfAStock) {
  const Outcome stock = reopened("box:1,1,1", "stock.json");
  EXPECT_EQ(stock.packing.centers.size(), 8);
  EXPECT_NEAR(stock.container.oracle->bounds().sizes().x(), 24, 1e-6);
}

TEST(ReleasedFiles, KeepALatticeAndAPart) {
  EXPECT_EQ(reopened("sphere:3", "lattice.json").packing.centers.size(), 8);
  const Outcome parts = reopened("box:12,6,6", "part.json", "box:2,4,4");
  EXPECT_EQ(parts.packing.centers.size(), 2);
  EXPECT_NEAR(parts.packing.radius, 3, 1e-9);
}

}  // namespace
}  // namespace orbpack::job
