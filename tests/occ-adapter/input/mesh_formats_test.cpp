#include "input/mesh_formats.h"

#include <cstring>

#include "containers/mesh/triangle.h"
#include "orbpack/input_limits.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

using ::testing::ElementsAre;
using Corners = std::array<std::uint32_t, 3>;

std::string ascii_stl(const std::string& last_vertex) {
  return "solid vertex 7\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex " +
         last_vertex + "\nendloop\nendfacet\nendsolid\n";
}

/// `count` triangles at the origin, but for the last coordinate of the first.
std::string binary_stl(std::uint32_t count, float coordinate) {
  std::string bytes = "solid, though binary";
  bytes.resize(84 + 50 * std::size_t{count});
  std::memcpy(&bytes[80], &count, 4);
  std::memcpy(&bytes[84 + 44], &coordinate, 4);
  return bytes;
}

TEST(Stl, ReadsTextAsExportersAndEditorsWriteIt) {
  const std::string plain = ascii_stl("0 1.5 -20");
  std::string windows;
  std::string shouting;
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain) {
    windows += c == '\n' ? "\r\n" : std::string{c};
    shouting += c == '\n' ? '\r' : char(std::toupper(c));
    utf16 += {c, '\0'};
  }
  for (const std::string& text : {plain, windows, shouting, utf16, "\xEF\xBB\xBF" + plain,
                                  ascii_stl("\t+0.0e+000  1,5 -2E1")}) {
    const Mesh mesh = parse_stl(text);
    ASSERT_EQ(mesh.triangles.size(), 1U) << text;
    EXPECT_EQ(Triangle(mesh, 0).c, Vec3(0, 1.5, -20));
  }
}

TEST(Stl, ReadsBinaryWhateverItsHeaderAndPadding) {
  for (const char* padding : {"", "\r\n"}) {
    EXPECT_EQ(parse_stl(binary_stl(2, 2.5) + padding).vertices.at(2), Vec3(0, 0, 2.5));
  }
}

TEST(Stl, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_stl(ascii_stl("0 nan 0")),
                 "line 6 has 'nan' in place of a finite coordinate");
  EXPECT_REFUSED(parse_stl(binary_stl(2, NAN)), "triangle 1 has a coordinate that is NaN");
  EXPECT_REFUSED(parse_stl(binary_stl(2, 1).substr(0, 150)), "cut off");
  EXPECT_REFUSED(parse_stl(ascii_stl("0 1 0").substr(0, 58)), "cut off");
  EXPECT_REFUSED(parse_stl("ISO-10303-21;"), "not an STL file");
  std::string start = binary_stl(1, 0);
  const std::uint32_t too_many = max_triangles + 1;
  std::memcpy(&start[80], &too_many, 4);
  EXPECT_REFUSED(check_stl_size(start, 84 + 50 * too_many), "limit of 4000000 triangles");
}

TEST(Obj, ReadsEveryFormOfCorner) {
  const Mesh mesh = parse_obj(
      "# note\nmtllib absent.mtl\nv 0 0 0 1\nv 1 0 0 .5 .5 .5\nvn 0 0 1\nv 0 \\\n 1 0\r\n"
      "f 1/1 2/1/1 3//1 # note\nf -1 -2 4\nv 0 0 1");
  EXPECT_THAT(mesh.triangles, ElementsAre(Corners{0, 1, 2}, Corners{2, 1, 3}));
  EXPECT_EQ(mesh.vertices.at(2), Vec3(0, 1, 0));
}

TEST(Obj, CutsAConcavePolygonWithinItsOutline) {
  const Mesh mesh =
      parse_obj("v 3 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nv 0 0 0\nv 3 0 0\nf 1 2 3 4 5 6");
  double area = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t)
    area += Triangle(mesh, t).normal().norm() / 2;
  EXPECT_EQ(area, 5);
}

TEST(Obj, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_obj("v 0 0 0\nv 1 inf 0"), "line 2 has 'inf'");
  EXPECT_REFUSED(parse_obj("v 0 0 0\nf 1 1 2"), "line 2 has '2' in place of a vertex number");
  EXPECT_REFUSED(parse_obj("v 0 0 0\nf 1 1"), "line 2");
  EXPECT_REFUSED(parse_obj("<html>"), "not an OBJ file");
  std::string huge = "v 0 0 0\nf 1 1";
  for (std::size_t i = 0; i <= max_triangles; ++i) huge += " 1";
  EXPECT_REFUSED(parse_obj(huge), "limit of 4000000 triangles");
}

}  // namespace
}  // namespace orbpack::testing
