#include <sstream>

#include "drawn.h"
#include "support/refusal.h"
#include "support/shared_data.h"

namespace orbpack::testing::drawn {
namespace {

/// The rows below the header, split at every comma.
std::vector<std::vector<std::string>> manifest_of(const std::filesystem::path& folder) {
  std::vector<std::vector<std::string>> rows;
  std::ifstream file(folder / "manifest.csv");
  std::string text;
  for (std::getline(file, text); std::getline(file, text);) {
    std::istringstream cells(text);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  EXPECT_FALSE(rows.empty());
  return rows;
}

TEST(RealDrawings, GiveThePartsHolesAndAreasOfTheirManifest) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::filesystem::path folder = shared_file("cut/drawings");
  enum { name, parts, holes, area, extent, sure, note };
  for (const auto& row : manifest_of(folder)) {
    if (row[sure] == "no") continue;
    SCOPED_TRACE(row[name]);
    const bool unit_is_wrong = row[note].starts_with("$INSUNITS says inch");
    const FlatParts found =
        read_drawing(folder / row[name], unit_is_wrong ? std::optional(1.0) : std::nullopt);
    Region all;
    for (const FlatPart& part : found.parts) {
      all.insert(all.end(), part.profile.region.begin(), part.profile.region.end());
    }
    EXPECT_EQ(found.parts.size(), std::stoul(row[parts]));
    EXPECT_EQ(all.size() - found.parts.size(), std::stoul(row[holes]));
    EXPECT_NEAR(area_of(all) / std::stod(row[area]), 1, 0.003);
  }
  EXPECT_REFUSED(read_drawing(folder / "diamond-binary.dxf"), "3D model");
  EXPECT_THAT(read_drawing(folder / "mearm-v3.dxf").notices, says("loose lines are shared"));
}

TEST(RealDrawings, OfBenchmarksGiveEachBlockAsAPart) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::filesystem::path folder = shared_file("cut/instances");
  for (const auto& row : manifest_of(folder)) {
    if (!is_drawing(row[0])) continue;
    EXPECT_EQ(read_drawing(folder / row[0]).parts.size(), std::stoul(row[1])) << row[0];
  }
}

}  // namespace
}  // namespace orbpack::testing::drawn
