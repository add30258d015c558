#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepTools.hxx>
#include <BinTools.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <fstream>
#include <future>
#include <regex>

#include "occ-adapter/solids.h"
#include "occt/translator.h"
#include "orbpack/input_limits.h"
#include "orbpack/model_files.h"
#include "support/folder.h"
#include "support/refusal.h"
#include "support/shared_data.h"

namespace orbpack::testing {
namespace {

namespace fs = std::filesystem;

class ReadBodies : public InFolder {
 protected:
  /// A shape as OpenCASCADE's own writers give it.
  std::string saved(const TopoDS_Shape& shape, const std::string& format,
                    const char* unit = "MM") const {
    const std::string file = path("saved");
    IGESControl_Controller::Init();
    STEPControl_Writer step;
    const Translator translator({std::pair{"write.step.unit", unit}});
    if (format == "step") {
      step.Model(true)->SetWriteLengthUnit(std::string_view(unit) == "INCH" ? 25.4 : 1);
      step.Transfer(shape, STEPControl_AsIs);
      step.Write(file.c_str());
    } else if (format == "iges") {
      IGESControl_Writer iges(unit);
      iges.AddShape(shape);
      iges.Write(file.c_str());
    } else {
      BRepTools::Write(shape, file.c_str());
    }
    return content("saved");
  }

  static double volume_in(const fs::path& file, double unit = 1) {
    return measure(read_bodies(file, unit).at(0)).volume;
  }

  const TopoDS_Shape notched = test_solid("notched_cube");
};

std::string replaced(const std::string& text, const char* pattern, const char* by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

TEST_F(ReadBodies, ReadsEachCadFormatAsWindowsSavesIt) {
  for (const auto& [format, name] :
       {std::pair{"step", "куб 1.STP"}, {"iges", "куб 1.Igs"}, {"brep", "куб 1.BREP"}}) {
    const std::string text = "\xEF\xBB\xBF" + replaced(saved(notched, format), "\n", "\r\n");
    EXPECT_NEAR(volume_in(put(name, text)), 875, 1e-6) << format;
  }
  BinTools::Write(notched, path("binary.brep").c_str());
  EXPECT_NEAR(volume_in(path("binary.brep")), 875, 1e-6);
}

TEST_F(ReadBodies, TakesTheGivenUnitOnlyWhereTheFileDeclaresNone) {
  EXPECT_NEAR(volume_in(put("a.step", saved(notched, "step", "INCH")), 10), 875, 1e-4);
  EXPECT_NEAR(volume_in(put("a.iges", saved(notched, "iges", "M")), 10), 875, 1e-4);
  EXPECT_NEAR(volume_in(put("a.brep", saved(notched, "brep")), 10), 875'000, 1e-4);
  const char* corner = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 2 4\nf 1 3 4\nf 2 3 4";
  EXPECT_NEAR(volume_in(put("a.obj", corner), 6), 36, 1e-9);
}

TEST_F(ReadBodies, UndoesTheModelScaleOfIges) {
  // It is the thirteenth global parameter, before the flag and the name of the unit.
  const std::string whole = saved(notched, "iges");
  const std::string half = replaced(whole, "1\\.,2,2HMM", ".5,2,2HMM");
  ASSERT_NE(half, whole);
  const Body body = read_bodies(put("a.igs", half)).at(0);
  EXPECT_NEAR(measure(body).volume, 8 * 875, 1e-5);
  EXPECT_EQ(body.notices.at(0), "the IGES model scale is 0.5, so lengths were multiplied by 2");
}

TEST_F(ReadBodies, IgnoresAndKeepsTheHostsUnitAndPrintsNothing) {
  for (const std::string format : {"step", "iges"}) {
    const fs::path file = put("a." + format, saved(notched, format));
    Interface_Static::SetCVal("xstep.cascade.unit", "M");
    ::testing::internal::CaptureStdout();
    EXPECT_NEAR(volume_in(file), 875, 1e-6);
    EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
    EXPECT_STREQ(Interface_Static::CVal("xstep.cascade.unit"), "M");
    Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  }
}

TEST_F(ReadBodies, PlacesThePartsOfAnAssembly) {
  const auto bodies =
      read_bodies(put("a.step", saved(compound_of({notched, askew(notched)}), "step")));
  ASSERT_EQ(bodies.size(), 2U);
  EXPECT_TRUE(measure(bodies[1]).bounds.isApprox(container_of(askew(notched))->bounds(), 1e-9));
}

TEST_F(ReadBodies, ServesSeveralThreadsAtOnce) {
  std::vector<fs::path> files;
  for (const std::string format : {"step", "iges", "brep"}) {
    files.emplace_back(put("a." + format, saved(notched, format)));
  }
  const auto read_and_write = [&](std::size_t first) {
    for (std::size_t turn = first; turn < first + 12; ++turn) {
      Model model;
      model.container = read_bodies(files[turn % files.size()]).at(0);
      EXPECT_NEAR(measure(*model.container).volume, 875, 1e-6);
      if (turn % 4 != 0) continue;
      std::ostringstream out;
      write_step(out, model);
      EXPECT_NEAR(volume_in(put(std::to_string(first) + ".step", out.str())), 875, 1e-6);
    }
  };
  std::array<std::future<void>, 4> threads;
  for (std::size_t k = 0; k < threads.size(); ++k) {
    threads[k] = std::async(std::launch::async, read_and_write, k);
  }
  for (auto& thread : threads) EXPECT_NO_THROW(thread.get());
}

TEST_F(ReadBodies, DecodesNames) {
  const std::string text = saved(notched, "step");
  for (const char* name : {"Sólido", "S\xF3lido", R"(S\X2\00F3\X0\lido)", R"(S\X\F3lido)"}) {
    const std::string named =
        replaced(text, "SOLID_BREP\\(''", (std::string("SOLID_BREP('") + name + "'").c_str());
    EXPECT_EQ(read_bodies(put("a.step", named)).at(0).name, "Sólido") << name;
  }
}

TEST_F(ReadBodies, NamesTheFileAndTheCause) {
  EXPECT_REFUSED(read_bodies(path("absent.step")), "absent.step: it does not exist");
  EXPECT_REFUSED(read_bodies(path("")), "it is a folder");
  EXPECT_REFUSED(read_bodies(put("a.dwg", "AC1027")), "its extension is none of");
  EXPECT_REFUSED(read_bodies(put("a.obj", "v 0 0 0")), "it has no faces");
  EXPECT_REFUSED(read_bodies(put("a.obj", "v 0 0 0"), 0), "the unit must be");
  const TopoDS_Shape edge = BRepBuilderAPI_MakeEdge(gp_Pnt(), gp_Pnt(1, 0, 0));
  for (const std::string format : {"step", "iges", "brep"}) {
    SCOPED_TRACE(format);
    const auto read = [&](const std::string& bytes) {
      return read_bodies(put("a." + format, bytes));
    };
    EXPECT_REFUSED(read(""), "it is empty");
    EXPECT_REFUSED(read("%PDF-1.7" + std::string(500, '\0')), "it is not a");
    EXPECT_REFUSED(read(saved(edge, format)), "it has no faces");
    const std::string whole = saved(notched, format);
    for (const double share : {0.1, 0.5, 0.9}) {
      EXPECT_REFUSED(read(whole.substr(0, std::size_t(share * double(whole.size())))), "cut off");
    }
  }
}

TEST_F(ReadBodies, RefusesAFileOverTheLimit) {
  fs::resize_file(put("a.stl", ""), max_input_bytes + 1);
  EXPECT_REFUSED(read_bodies(path("a.stl")), "its 501 MB are more than the limit of 500 MB");
}

TEST(RealFiles, MeasureAsTheirManifestSays) {
  SKIP_WITHOUT_SHARED_DATA();
  std::ifstream manifest(shared_file("cad/manifest.csv"));
  const std::regex columns(
      R"(([^,]+),(?:"[^"]*"|[^,]*),[^,]*,(\d*),\d+,([^,]+),([^,]+),([^,]+),([^,]+),.*\s*)");
  int checked = 0;
  for (std::string line; std::getline(manifest, line);) {
    std::smatch row;
    if (!std::regex_match(line, row, columns)) continue;
    SCOPED_TRACE(row[1]);
    const auto bodies = read_bodies(shared_file("cad") / row.str(1));
    EXPECT_EQ(bodies.size(), row.length(2) > 0 ? std::stoul(row[2]) : 1);
    Measures all;
    for (const Body& body : bodies) {
      const Measures measures = measure(body);
      all.volume = std::max(all.volume, measures.volume);
      all.bounds.extend(measures.bounds);
    }
    EXPECT_NEAR(all.volume / std::stod(row[3]), 1, 5e-4);
    for (int k = 0; k < 3; ++k) EXPECT_NEAR(all.bounds.sizes()[k] / std::stod(row[4 + k]), 1, 1e-4);
    ++checked;
  }
  EXPECT_GE(checked, 16);
}

TEST(RealFiles, AreRecognizedSewnOrRefused) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto read = [](const char* name) { return read_bodies(shared_file("cad") / name); };
  const auto dimensions = [&](const char* name) {
    return make_container(read(name).at(0))->traits().dimensions;
  };
  EXPECT_THAT(dimensions("ellipsoid_sw.stp"), ::testing::ElementsAre(250, 125, 125));
  EXPECT_THAT(dimensions("ellipsoid_sw.igs"),
              ::testing::Pointwise(::testing::DoubleNear(1e-5), {250, 125, 125}));
  EXPECT_THAT(dimensions("ellipsoid_freecad.step"),
              ::testing::Pointwise(::testing::DoubleNear(1e-9), {4, 4, 2}));
  EXPECT_NEAR(measure(read("platform_shell_only.step").at(0)).volume / 2.690678e13, 1, 1e-6);
  EXPECT_REFUSED(read("ellipsoid_vtk.obj"), "30 edges of the mesh are open, one from (");
  EXPECT_REFUSED(read("teapot_open.stl"), "it is not closed");
}

TEST(RealFiles, ListTheSameSolidsAsLooseFacesAndAsSolids) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto sewn = read_bodies(shared_file("cad/rough/o3dv_as1_pe_203.igs"));
  const auto twins = read_bodies(shared_file("cad/rough/caxif_as1_pe_203.brep"));
  ASSERT_EQ(sewn.size(), 18U);
  for (std::size_t k = 0; k < sewn.size(); ++k) {
    const Measures own = measure(sewn[k]);
    const Measures twin = measure(twins.at(k));
    EXPECT_NEAR(own.volume / twin.volume, 1, 1e-6);
    EXPECT_TRUE(own.bounds.isApprox(twin.bounds, 1e-6));
  }
}

TEST(RealFiles, ThatAreRoughHaveTheirVolumes) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto volume = [](const char* name) {
    return measure(read_bodies(shared_file(name)).at(0)).volume;
  };
  EXPECT_NEAR(volume("cad/rough/geouned_RJ24.stp"), 545'650, 150);
  EXPECT_NEAR(volume("hard/half-scale.igs"), 48 * std::pow(25.4, 3), 1e-3);
  EXPECT_NEAR(volume("cad/rough/trimesh_featuretype.3MF") /
                  volume("cad/rough/trimesh_featuretype.ply") / std::pow(25.4, 3),
              1, 1e-3);
  // Two spheres of radius 20, 15 apart, whose facets lose 0.7%.
  EXPECT_NEAR(volume("hard/two-shells.stl") / 51'476, 0.993, 1e-3);
  EXPECT_EQ(read_bodies(shared_file("cad/rough/s1-c5-214/s1-c5-214.stp")).size(), 11U);
}

}  // namespace
}  // namespace orbpack::testing
