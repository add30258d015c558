#include "occ-adapter/input/archives.h"
#include "orbpack/model_files.h"
#include "orbpack/open_bodies.h"
#include "support/folder.h"
#include "support/meshes.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

const std::string corner_object = R"(<object id="1" name="Corner"><mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="3e0"/>
</vertices><triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
<triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/></triangles></mesh></object>)";

std::string model_of(const std::string& objects, const std::string& items,
                     const std::string& unit = "millimeter") {
  return "<model unit='" + unit + "'><resources>" + objects + "</resources><build>" + items +
         "</build></model>";
}

class SceneFormats : public InFolder {
 protected:
  std::vector<Body> read_3mf(const std::string& model) const {
    return read_bodies(put("a.3mf", archive_of({{"3D/3dmodel.model", model}})), 7);
  }
};

TEST_F(SceneFormats, Of3mfAreInItsOwnUnit) {
  for (const auto& [unit, length] :
       {std::pair{"inch", 25.4}, {"micron", 1e-3}, {"meter", 1000.0}}) {
    const Body body = read_3mf(model_of(corner_object, "<item objectid='1'/>", unit)).at(0);
    EXPECT_EQ(body.name, "Corner");
    EXPECT_NEAR(measure(body).volume / std::pow(length, 3), 1, 1e-12);
  }
}

TEST_F(SceneFormats, Of3mfPlaceItemsAndComponentsFromOtherFiles) {
  const std::string pair = R"(<object id="1" name="Pair"><components>
<component p:path="/3D/Objects/A.model" objectid="1"/>
<component p:path="/3D/Objects/A.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 -5 0 0"/></components></object>)";
  const std::string items =
      "<item objectid='1'/><item objectid='1' transform='2 0 0 0 2 0 0 0 -2 0 0 50'/>";
  const auto bodies =
      read_bodies(put("a.3MF", archive_of({{"_rels/.rels",
                                            "<Relationships><Relationship Type='a/3dmodel' "
                                            "Target='/plate.model'/></Relationships>"},
                                           {"plate.model", model_of(pair, items)},
                                           {"3D/Objects/a.model", model_of(corner_object, "")}})));
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_TRUE(measure(bodies[0]).bounds.isApprox(Bounds(Vec3(-7, 0, 0), Vec3(1, 2, 3)), 1e-9));
  EXPECT_TRUE(measure(bodies[1]).bounds.isApprox(Bounds(Vec3(-14, 0, 44), Vec3(2, 4, 50)), 1e-9));
  EXPECT_NEAR(measure(bodies[1]).volume, 16, 1e-9);
}

TEST_F(SceneFormats, Of3mfAreRefusedByTheirFault) {
  const std::string item = "<item objectid='1'/>";
  const auto changed = [&](const std::string& old, const std::string& by) {
    std::string model = model_of(corner_object, item);
    return read_3mf(model.replace(model.find(old), old.size(), by));
  };
  EXPECT_REFUSED(changed("millimeter", "furlong"), "its unit 'furlong'");
  EXPECT_REFUSED(changed("3e0", "nan"), "a vertex whose 'z'");
  EXPECT_REFUSED(changed("v3=\"3\"", "v3=\"4\""), "a missing vertex");
  EXPECT_REFUSED(changed("objectid='1'", "objectid='2'"), "its object '2' is missing");
  EXPECT_REFUSED(changed("</mesh>", ""), "the XML of '3d/3dmodel.model' is broken");
  EXPECT_REFUSED(changed(item, ""), "it has no faces");
  EXPECT_REFUSED(changed("<mesh>", "<components><component objectid='1'/></components><mesh>"),
                 "a component of itself");
  EXPECT_FAILS(changed(R"(<triangle v1="1" v2="2" v3="3"/>)", ""), NotClosed, "3 edges");
  EXPECT_REFUSED(read_bodies(put("a.3mf", "solid")), "it is not a 3MF file");
  EXPECT_REFUSED(read_bodies(put("a.3mf", archive_of({{"a.txt", "a"}}))), "is missing");
}

TEST_F(SceneFormats, OfGlbComeBackAsTheyWereWritten) {
  Model model;
  model.container = Body{"", with_cube({}, {10, 20, 30}, 5)};
  model.packing = {1, {{0, 0, 0}}};
  std::ostringstream out;
  write_glb(out, model);
  const Body body = read_bodies(put("a.glb", out.str()), 7).at(0);
  EXPECT_TRUE(measure(body).bounds.max().isApprox(Vec3(15, 25, 35), 1e-6));
  EXPECT_NEAR(measure(body).volume, 125 + 4.18, 0.03);
  EXPECT_THAT(body.notices.at(0), ::testing::HasSubstr("metres"));
  for (const double share : {0.01, 0.1, 0.9}) {
    const auto size = std::size_t(share * double(out.str().size()));
    EXPECT_REFUSED(read_bodies(put("a.glb", out.str().substr(0, size))), "cut off or damaged");
  }
  EXPECT_REFUSED(read_bodies(put("a.glb", "{}")), "it is not a GLB file");
}

}  // namespace
}  // namespace orbpack::testing
