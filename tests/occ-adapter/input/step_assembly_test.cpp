#include <fmt/format.h>

#include "occ-adapter/input/archives.h"
#include "occ-adapter/solids.h"
#include "occt/versions.h"
#include "orbpack/model_files.h"
#include "support/folder.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

/// A STEP file in millimetres: the product #13, whose shape is #15 and has the axes #23.
std::string step_file(const std::string& shape, const std::string& more) {
  return R"(ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT_CONTEXT('',#1,'');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));
#11=PRODUCT('top','top','',(#2));
#12=PRODUCT_DEFINITION_FORMATION('','',#11);
#13=PRODUCT_DEFINITION('','',#12,#3);
#14=PRODUCT_DEFINITION_SHAPE('','',#13);
#16=SHAPE_DEFINITION_REPRESENTATION(#14,#15);
#22=CARTESIAN_POINT('',(0.,0.,0.));
#23=AXIS2_PLACEMENT_3D('',#22,$,$);
#15=)" + shape +
         ";\n" + more + "ENDSEC;\nEND-ISO-10303-21;\n";
}

/// An assembly that places each of these files 100 further along x.
std::string assembly_of(const std::vector<std::string>& files) {
  std::string axes = "#23";
  std::string parts;
  for (std::size_t k = 1; k <= files.size(); ++k) {
    axes += fmt::format(",#{}08", k);
    parts += fmt::format(R"(#{0}01=PRODUCT('part {0}','part {0}','',(#2));
#{0}02=PRODUCT_DEFINITION_FORMATION('','',#{0}01);
#{0}03=PRODUCT_DEFINITION('','',#{0}02,#3);
#{0}04=PRODUCT_DEFINITION_SHAPE('','',#{0}03);
#{0}05=SHAPE_REPRESENTATION('',(#{0}19),#5);
#{0}06=SHAPE_DEFINITION_REPRESENTATION(#{0}04,#{0}05);
#{0}07=CARTESIAN_POINT('',({0}00.,0.,0.));
#{0}08=AXIS2_PLACEMENT_3D('',#{0}07,$,$);
#{0}09=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#13,#{0}03,$);
#{0}10=PRODUCT_DEFINITION_SHAPE('','',#{0}09);
#{0}11=ITEM_DEFINED_TRANSFORMATION('','',#{0}19,#{0}08);
#{0}12=(REPRESENTATION_RELATIONSHIP('','',#{0}05,#15)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{0}11)SHAPE_REPRESENTATION_RELATIONSHIP());
#{0}13=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{0}12,#{0}10);
#{0}14=DOCUMENT_TYPE('');
#{0}15=DOCUMENT_FILE('{1}','','',#{0}14,'',$);
#{0}16=APPLIED_DOCUMENT_REFERENCE(#{0}15,'',(#{0}03));
#{0}19=AXIS2_PLACEMENT_3D('',#22,$,$);
)",
                         k, files[k - 1]);
  }
  return step_file("SHAPE_REPRESENTATION('',(" + axes + "),#5)", parts);
}

class StepAssembly : public InFolder {
 protected:
  StepAssembly() {
    Model model;
    model.container = Body{"notched", test_solid("notched_cube")};
    std::ostringstream out;
    write_step(out, model);
    part = out.str();
    std::filesystem::create_directories(path("job/parts"));
  }

  std::vector<Body> read(const std::vector<std::string>& files) const {
    return read_bodies(put("job/top.stp", assembly_of(files)));
  }

  std::string part;
};

TEST_F(StepAssembly, PlacesThePartsOfFilesBesideAndBelowIt) {
  put("job/one.stp", part);
  put("job/parts/two.stpZ", archive_of({{"two", part}}, Packer::gzip));
  put("job/parts/sub.step", assembly_of({"two.stpZ", "../one.stp"}));
  const auto bodies = read({"one.stp", R"(Parts\\SUB.STEP)", R"(C:\\Users\\one.stp)", "notes.pdf"});
  std::vector<double> places;
  for (const Body& body : bodies) {
    EXPECT_EQ(body.name, "notched");
    EXPECT_NEAR(measure(body).volume, 875, 1e-6);
    places.push_back(measure(body).bounds.center().x());
  }
  EXPECT_THAT(places, ::testing::Pointwise(::testing::DoubleNear(1e-6), {100, 300, 400, 300}));
  EXPECT_EQ(bodies[0].notices.at(0), "the part 'notes.pdf' is no STEP file, and was left out");
}

TEST_F(StepAssembly, RefusesAPartThatIsMissingOrItselfOrElsewhere) {
  EXPECT_REFUSED(read({"lost.stp"}), "it refers to 'lost.stp', and that file is missing");
  EXPECT_REFUSED(read({"top.stp"}), "the assembly is a part of itself");
  put("job/loop.stp", assembly_of({"top.stp"}));
  EXPECT_REFUSED(read({"loop.stp"}),
                 "refers to 'loop.stp', and it refers to 'top.stp', and so the");
  put("job/empty.stp", "");
  EXPECT_REFUSED(read({"empty.stp"}), "it refers to 'empty.stp', and it is empty");

  const std::string outside = put("outside.stp", part);
  std::filesystem::create_symlink(outside, path("job/link.stp"));
  for (const std::string& name :
       {outside, std::string("../outside.stp"), std::string("link.stp")}) {
    EXPECT_REFUSED(read({name}), "not in the assembly's folder or below");
  }
}

TEST_F(StepAssembly, RefusesFilesThatMultiplyEachOtherBeyondTheLimit) {
  put("job/0.stp", part);
  for (int level = 1; level <= 8; ++level) {
    put(fmt::format("job/{}.stp", level),
        assembly_of(std::vector(8, fmt::format("{}.stp", level - 1))));
  }
  EXPECT_REFUSED(read({"8.stp"}), "it places more than the limit of 1000000 parts");
}

TEST_F(StepAssembly, IsUnpackedFromZipOrGzipWithinTheLimit) {
  for (const Packer packer : {Packer::zip, Packer::gzip}) {
    const std::string bytes = archive_of({{"Gehäuse.STEP", part}}, packer);
    EXPECT_NEAR(measure(read_bodies(put("a.stpZ", bytes)).at(0)).volume, 875, 1e-6);
    EXPECT_REFUSED(read_bodies(put("a.stpZ", bytes.substr(0, bytes.size() / 2))), "cut off");
  }
  EXPECT_REFUSED(read_bodies(put("a.stpZ", archive_of({{"a.txt", part}}))), "one STEP file, not 0");
  const std::string bomb = archive_of({{"a.stp", std::string(1'000'000, ' '), 501}}, Packer::gzip);
  EXPECT_REFUSED(read_bodies(put("a.stpZ", bomb)), "it unpacks to more than the limit of 500 MB");
}

TEST_F(StepAssembly, ThatIsTessellatedIsAMeshOrIsRefusedByName) {
  const std::string file =
      put("a.step", step_file("TESSELLATED_SHAPE_REPRESENTATION('',(#30),#5)", R"(
#30=TESSELLATED_SOLID('',(#31),$);
#31=TRIANGULATED_FACE('',#32,4,(),$,(1,2,3,4),((1,3,2),(1,2,4),(1,4,3),(2,3,4)));
#32=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)));
)"));
  if (reads_tessellated_step()) {
    EXPECT_NEAR(measure(read_bodies(file).at(0)).volume, 36, 1e-9);
  } else {
    EXPECT_REFUSED(read_bodies(file), "it is tessellated AP242");
  }
}

}  // namespace
}  // namespace orbpack::testing
