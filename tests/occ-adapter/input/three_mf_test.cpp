#include <fmt/format.h>

#include <regex>

#include "input/scene_formats.h"
#include "occ-adapter/input/archives.h"
#include "orbpack/mesh_tools.h"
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

const std::string schemas = "http://schemas.microsoft.com/3dmanufacturing/";

std::string object_of(int id, const Mesh& mesh, const std::string& attributes = "",
                      const std::string& more = "") {
  std::string text = fmt::format("<object id='{}' {}>{}<mesh><vertices>", id, attributes, more);
  for (const Vec3& v : mesh.vertices) {
    text += fmt::format("<vertex x='{}' y='{}' z='{}'/>", v.x(), v.y(), v.z());
  }
  text += "</vertices><triangles>";
  for (const auto& [a, b, c] : mesh.triangles) {
    text += fmt::format("<triangle v1='{}' v2='{}' v3='{}'/>", a, b, c);
  }
  return text + "</triangles></mesh></object>";
}

std::string cube_object(int id, double low, double side, const std::string& attributes = "") {
  return object_of(id, with_cube({}, Vec3::Constant(low), side), attributes);
}

/// A model that builds the object 9, of these components.
std::string assembly_3mf(const std::string& objects, const std::vector<std::string>& components) {
  std::string group = "<object id='9'><components>";
  for (const std::string& attributes : components) group += "<component " + attributes + "/>";
  return model_of(objects + group + "</components></object>", "<item objectid='9'/>");
}

/// The model of a cube of 10, with more attributes and more elements in its mesh.
std::string cube_model(const std::string& attributes, const std::string& in_mesh = "") {
  std::string model = model_of(cube_object(1, 0, 10), "<item objectid='1'/>");
  return model.insert(model.find("</mesh>"), in_mesh).insert(model.find(" unit"), " " + attributes);
}

auto has_notice(const std::string& part) { return ::testing::Contains(::testing::HasSubstr(part)); }

class Read3mf : public InFolder {
 protected:
  std::vector<Body> read_3mf(const std::string& model, std::vector<Member> more = {}) const {
    more.push_back({"3D/3dmodel.model", model});
    return read_bodies(put("a.3mf", archive_of(more)), 7);
  }

  double volume_of(const std::string& model, const std::vector<Member>& more = {}) const {
    return measure(read_3mf(model, more).at(0)).volume;
  }
};

TEST_F(Read3mf, IsInItsOwnUnit) {
  for (const auto& [unit, length] : {std::pair{"inch", 25.4},
                                     {"micron", 1e-3},
                                     {"millimeter", 1},
                                     {"centimeter", 10},
                                     {"foot", 304.8},
                                     {"meter", 1000}}) {
    const Body body = read_3mf(model_of(corner_object, "<item objectid='1'/>", unit)).at(0);
    EXPECT_EQ(body.name, "Corner");
    EXPECT_NEAR(measure(body).volume / std::pow(length, 3), 1, 1e-12);
  }
}

TEST_F(Read3mf, PlacesItemsAndComponentsFromOtherFiles) {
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

TEST_F(Read3mf, IsRefusedByItsFault) {
  const std::string item = "<item objectid='1'/>";
  const auto changed = [&](const std::string& old, const std::string& by) {
    std::string model = model_of(corner_object, item);
    return read_3mf(model.replace(model.find(old), old.size(), by));
  };
  EXPECT_REFUSED(changed("millimeter", "furlong"), "its unit 'furlong'");
  EXPECT_REFUSED(changed("3e0", "nan"), "a vertex whose 'z'");
  EXPECT_REFUSED(changed("v3=\"3\"", "v3=\"4\""), "a missing vertex");
  EXPECT_REFUSED(changed("v3=\"3\"", "v3=\"2.5\""), "a missing vertex");
  EXPECT_REFUSED(changed("<item", "<item transform='1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1'"), "too many");
  EXPECT_REFUSED(changed("name=", "type='mold' name="), "type of object 'mold'");
  EXPECT_REFUSED(changed("<resources>", "<resources><object id='1'/>"),
                 "two objects with the id '1'");
  EXPECT_REFUSED(changed("<model", "<model xmlns='urn:other'"), "no model in the namespace of 3MF");
  EXPECT_REFUSED(changed("<model", "%3McF"), "encrypted");
  EXPECT_REFUSED(changed("objectid='1'", "objectid='2'"), "its object '2' is missing");
  EXPECT_REFUSED(changed("</mesh>", ""), "the XML of '3d/3dmodel.model' is broken");
  EXPECT_REFUSED(changed(item, ""), "it has no faces");
  EXPECT_REFUSED(changed("<mesh>", "<components><component objectid='1'/></components><mesh>"),
                 "a component of itself");
  EXPECT_FAILS(changed(R"(<triangle v1="1" v2="2" v3="3"/>)", ""), NotClosed, "3 edges");
  EXPECT_REFUSED(read_bodies(put("a.3mf", "solid")), "it is not a 3MF file");
  EXPECT_REFUSED(read_bodies(put("a.3mf", archive_of({{"a.txt", "a"}}))), "is missing");
}

TEST_F(Read3mf, KnowsNamespacesByTheirUrisAndNotTheirPrefixes) {
  const std::string core = cube_model("xmlns:m='" + schemas + "core/2015/02'");
  EXPECT_NEAR(volume_of(std::regex_replace(core, std::regex("<(/?)"), "<$1m:")), 1000, 1e-9);

  std::string model =
      assembly_3mf(cube_object(1, 0, 1),
                   {"objectid='1' xmlns:q='" + schemas + "production/2015/06' q:path='/b.model'",
                    "objectid='1' xmlns:p='urn:other' p:path='/nowhere'"});
  model.insert(model.find("<item"), "<item xmlns='urn:other' objectid='5'>text</item>");
  EXPECT_NEAR(volume_of(model, {{"b.model", model_of(cube_object(1, 5, 2), "")}}), 9, 1e-9);
}

TEST_F(Read3mf, FindsAFileHoweverItsNameIsSpelled) {
  const std::vector<std::string> names{"Gehäuse 1", "Geh%C3%A4use%201", "GEHÄUSE 1",
                                       "Geha\u0308use 1"};
  const std::string locale = std::setlocale(LC_ALL, nullptr);
  for (const std::string& stored : names) {
    for (const std::string& used : names) {
      EXPECT_NEAR(volume_of(assembly_3mf("", {"objectid='1' p:path='/3D/" + used + ".model'"}),
                            {{"3D/" + stored + ".model", cube_model("")}}),
                  1000, 1e-9);
    }
  }
  EXPECT_EQ(std::setlocale(LC_ALL, nullptr), locale);
  EXPECT_EQ(uselocale(nullptr), LC_GLOBAL_LOCALE);
}

TEST_F(Read3mf, FindsItsModelsByRelationshipsWhateverTheirNames) {
  const auto relate = [](const std::string& target) {
    return fmt::format(
        "<Relationships><Relationship Type='{}2013/01/3dmodel' Target='{}'/></Relationships>",
        schemas, target);
  };
  EXPECT_NEAR(
      volume_of(cube_model(""), {{"_rels/.rels", relate("./x/top")},
                                 {"x/top", assembly_3mf("", {"objectid='1' p:path='/x/a.xml'"})},
                                 {"x/_rels/top.rels", relate("a.xml")},
                                 {"x/a.xml", model_of(cube_object(1, 0, 2), "")}}),
      8, 1e-9);
}

TEST_F(Read3mf, TakesEachModelInItsOwnUnit) {
  const Body body =
      read_3mf(
          assembly_3mf("", {"objectid='1' p:path='/b.model' transform='1 0 0 0 1 0 0 0 1 5 0 0'"}),
          {{"b.model", model_of(cube_object(1, 0, 1), "", "centimeter")}})
          .at(0);
  EXPECT_TRUE(measure(body).bounds.isApprox(Bounds(Vec3(5, 0, 0), Vec3(15, 10, 10)), 1e-9));
  EXPECT_THAT(body.notices, has_notice("differ in their units"));
}

TEST_F(Read3mf, NeverSkipsAnExtensionThatItRequires) {
  const auto requiring = [&](const std::string& uri) {
    return cube_model("requiredextensions='e' xmlns:e='" + uri + "'");
  };
  for (const char* harmless : {"material/2015/02", "production/2015/06", "slice/2015/07"}) {
    EXPECT_NEAR(volume_of(requiring(schemas + harmless)), 1000, 1e-9);
  }
  EXPECT_REFUSED(read_3mf(requiring(schemas + "beamlattice/2017/02")),
                 "requires the 3MF beam lattice");
  EXPECT_REFUSED(read_3mf(requiring("urn:new")), "requires the 3MF extension 'urn:new'");
  EXPECT_REFUSED(read_3mf(cube_model("requiredextensions='z'")), "extension 'z'");
  EXPECT_REFUSED(read_3mf(assembly_3mf("", {"objectid='1' p:path='/b.model'"}),
                          {{"b.model", requiring("urn:new")}}),
                 "'urn:new'");
  EXPECT_THAT(read_3mf(cube_model("recommendedextensions='e' xmlns:e='urn:new'")).at(0).notices,
              has_notice("recommends the 3MF extension 'urn:new'"));
}

TEST_F(Read3mf, RefusesAShapeThatItCannotReadEvenIfNothingRequiresIt) {
  const auto built = [&](const std::string& object) {
    return read_3mf(model_of(object, "<item objectid='1'/>"));
  };
  EXPECT_REFUSED(
      read_3mf(cube_model("xmlns:e='" + schemas + "beamlattice/2017/02'", "<e:beamlattice/>")),
      "uses the 3MF beam lattice");
  EXPECT_REFUSED(built("<object id='1'><e:blob xmlns:e='urn:new'/></object>"), "is a 'blob'");
  EXPECT_REFUSED(built(cube_object(
                     1, 0, 1, "xmlns:e='" + schemas + "slice/2015/07' e:meshresolution='lowres'")),
                 "preview");
  EXPECT_NEAR(volume_of(cube_model("xmlns:b='urn:notes'", "<b:note/>")), 1000, 1e-9);
}

TEST_F(Read3mf, AddsUpComponents) {
  const std::string cubes = cube_object(1, 0, 10) + cube_object(2, 2, 6);
  EXPECT_NEAR(volume_of(assembly_3mf(cubes, {"objectid='1'", "objectid='2'"})), 1000, 1e-9);
  EXPECT_NEAR(volume_of(assembly_3mf(
                  cubes, {"objectid='1'", "objectid='2' transform='-1 0 0 0 1 0 0 0 1 10 0 0'"})),
              1000, 1e-9);
}

TEST_F(Read3mf, KeepsAMirroredMeshFacingOutward) {
  const std::string model =
      model_of(corner_object, "<item objectid='1' transform='-1 0 0 0 1 0 0 0 1 0 0 0'/>");
  const Mesh mesh = parse_3mf(archive_of({{"3D/3dmodel.model", model}})).items.at(0).solids.at(0);
  EXPECT_NEAR(mesh_volume(mesh), 1, 1e-12);
}

TEST_F(Read3mf, JoinsComponentsThatAreOneSurface) {
  Mesh bottom = with_cube({}, Vec3::Zero(), 10);
  const Mesh top{bottom.vertices, {bottom.triangles.begin() + 6, bottom.triangles.end()}};
  bottom.triangles.resize(6);
  EXPECT_NEAR(volume_of(assembly_3mf(object_of(1, bottom) + object_of(2, top),
                                     {"objectid='1'", "objectid='2'"})),
              1000, 1e-9);
}

TEST_F(Read3mf, LeavesOutSupportsAndTheModifiersOfCura) {
  const std::string modifier =
      "<metadatagroup><metadata name='cura:infill_mesh'>True</metadata></metadatagroup>";
  const auto bodies = read_3mf(
      model_of(cube_object(1, 0, 10) + cube_object(2, 20, 5, "type='solidsupport'") +
                   object_of(3, with_cube({}, Vec3::Ones(), 3), "name='Dense'", modifier),
               "<item objectid='1' printable='0'/><item objectid='2'/><item objectid='3'/>"));
  ASSERT_EQ(bodies.size(), 1U);
  for (const char* notice :
       {"'solidsupport' was left out", "modifier 'Dense' was left out", "set not to print"}) {
    EXPECT_THAT(bodies[0].notices, has_notice(notice));
  }
}

TEST_F(Read3mf, TakesTheVolumesOfPrusaSlicerByTheirTypes) {
  const Mesh cubes = with_cube(with_cube({}, Vec3::Zero(), 10), Vec3::Constant(7), 5);
  // A further instance is an object with the first as its component.
  const std::string model = assembly_3mf(object_of(1, cubes), {"objectid='1'"});
  const auto settings = [](const std::string& key, const std::string& value, int last = 23) {
    return std::vector<Member>{{"Metadata/Slic3r_PE_model.config",
                                fmt::format("<config><object id='1'><volume firstid='0' "
                                            "lastid='11'/><volume firstid='12' lastid='{}'>"
                                            "<metadata key='name' value='Box'/><metadata key='{}' "
                                            "value='{}'/></volume></object></config>",
                                            last, key, value)}};
  };
  EXPECT_NEAR(volume_of(model, settings("volume_type", "ModelPart")), 1098, 1e-6);
  EXPECT_NEAR(volume_of(model, settings("volume_type", "NegativeVolume")), 973, 1e-6);
  EXPECT_NEAR(volume_of(model, settings("modifier", "1")), 1000, 1e-9);
  for (const char* type : {"ParameterModifier", "SupportBlocker", "SupportEnforcer"}) {
    const Body body = read_3mf(model, settings("volume_type", type)).at(0);
    EXPECT_NEAR(measure(body).volume, 1000, 1e-9);
    EXPECT_THAT(body.notices, has_notice("'Box' was left out"));
  }
  EXPECT_REFUSED(read_3mf(model, settings("volume_type", "Mold")), "unknown type 'Mold'");
  EXPECT_REFUSED(read_3mf(model, settings("modifier", "1", 24)), "settings do not fit");
  EXPECT_NEAR(volume_of(model, settings("modifier", "0", 24)), 1098, 1e-6);
}

TEST_F(Read3mf, TakesThePartsOfOrcaAndBambuByTheirTypes) {
  // Both parts share a mesh, and so an id.
  const std::string model =
      assembly_3mf("", {"objectid='1' p:path='/b.model'",
                        "objectid='1' p:path='/b.model' transform='.5 0 0 0 .5 0 0 0 .5 7 7 7'"});
  const auto read = [&](const std::string& type, int id = 1) {
    const std::string settings = fmt::format(
        "<config><object id='9'><metadata key='name' value='Die'/><part id='1' "
        "subtype='normal_part'/>"
        "<part id='{}' subtype='{}'/></object></config>",
        id, type);
    return read_3mf(model,
                    {{"b.model", cube_model("")}, {"Metadata/model_settings.config", settings}})
        .at(0);
  };
  EXPECT_EQ(read("normal_part").name, "Die");
  EXPECT_NEAR(measure(read("normal_part")).volume, 1098, 1e-6);
  EXPECT_NEAR(measure(read("negative_part")).volume, 973, 1e-6);
  EXPECT_THAT(read("negative_part").notices, has_notice("negative part was subtracted"));
  for (const char* type : {"modifier_part", "support_blocker", "support_enforcer"}) {
    EXPECT_NEAR(measure(read(type)).volume, 1000, 1e-9);
    EXPECT_THAT(read(type).notices, has_notice("was left out"));
  }
  EXPECT_REFUSED(read("negative_part", 2), "settings do not fit");
}

}  // namespace
}  // namespace orbpack::testing
