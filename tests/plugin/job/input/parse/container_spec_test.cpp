#include "input/parse/container_spec.h"

#include "support/refusal.h"

namespace orbpack::job {
namespace {

using Kind = ContainerSpec::Kind;

void expect_spec(const char* text, Kind kind, const std::vector<double>& lengths) {
  const auto spec = parse_container_spec(text).value_or(ContainerSpec{});
  EXPECT_EQ(spec.kind, kind) << text;
  EXPECT_EQ(spec.lengths, lengths) << text;
}

TEST(ContainerSpec, ReadsEachKind) {
  expect_spec("ellipsoid:1,0.7,0.8", Kind::ellipsoid, {1, 0.7, 0.8});
  expect_spec("Sphere: 2 cm", Kind::sphere, {20});
  expect_spec("box:1in, 2, 1/2in", Kind::box, {25.4, 2, 12.7});
  expect_spec("cylinder:3,4mm", Kind::cylinder, {3, 4});
}

TEST(ContainerSpec, LeavesFileNamesAlone) {
  for (const char* text : {"tank.step", "C:/tank.step", "parts/box:1.step", ""}) {
    EXPECT_FALSE(parse_container_spec(text)) << text;
  }
}

TEST(ContainerSpec, SaysWhatIsWrong) {
  EXPECT_REFUSED(parse_container_spec("box:1,2"), "write it as box:X,Y,Z");
  EXPECT_REFUSED(parse_container_spec("sphere:1,5"), "write it as sphere:R");
  EXPECT_REFUSED(parse_container_spec("box:1,-2,3"), "'-2' is negative");
  EXPECT_REFUSED(parse_container_spec("sphere:"), "is not a length");
  EXPECT_REFUSED(parse_container_spec("cube:1"), "neither a file nor one of");
  EXPECT_REFUSED(parse_container_spec("box:2,3,4in"), "only the last length has a unit");
}

}  // namespace
}  // namespace orbpack::job
