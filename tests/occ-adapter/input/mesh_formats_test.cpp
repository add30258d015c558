#include "input/mesh_formats.h"

#include <cstring>

#include "orbpack/input_limits.h"
#include "orbpack/mesh_tools.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

using ::testing::ElementsAre;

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
    EXPECT_EQ(mesh.vertices.at(mesh.triangles[0][2]), Vec3(0, 1.5, -20));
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
  EXPECT_THAT(mesh.triangles, ElementsAre(Facet{0, 1, 2}, Facet{2, 1, 3}));
  EXPECT_EQ(mesh.vertices.at(2), Vec3(0, 1, 0));
}

TEST(Obj, CutsAConcavePolygonWithinItsOutline) {
  const Mesh mesh =
      parse_obj("v 3 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nv 0 0 0\nv 3 0 0\nf 1 2 3 4 5 6");
  EXPECT_EQ(mesh_area(mesh), 5);
}

TEST(Obj, CutsTheBackOfAPolygonAsItsFront) {
  const std::string corners = "v 0 0 0\nv 1 0 0\nv 1 1 1\nv 0 1 0\n";
  EXPECT_THAT(parse_obj(corners + corners + "f 1 2 3 4\nf 8 7 6 5").triangles,
              ElementsAre(Facet{0, 1, 2}, Facet{0, 2, 3}, Facet{0, 1, 2}, Facet{0, 2, 3}));
}

TEST(Obj, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_obj("v 0 0 0\nv 1 inf 0"), "line 2 has 'inf'");
  EXPECT_REFUSED(parse_obj("v 0 0 0\nf 1 1 2"), "line 2 has '2' in place of a vertex number");
  EXPECT_REFUSED(parse_obj("v 0 0 0\nf 1 1"), "line 2 has '' in place of a vertex number");
  EXPECT_REFUSED(parse_obj("<html>"), "not an OBJ file");
  std::string huge = "v 0 0 0\nf 1 1";
  for (std::size_t i = 0; i <= max_triangles; ++i) huge += " 1";
  EXPECT_REFUSED(parse_obj(huge), "limit of 4000000 triangles");
}

std::string ply_header(const std::string& format) {
  return "ply\nformat " + format +
         " 1.0\ncomment end_header\nelement vertex 4\nproperty double x\nproperty uchar red\n"
         "property float y\nproperty short z\nelement edge 1\nproperty list uchar int ends\n"
         "element face 1\nproperty list uint8 uint32 vertex_indices\nproperty float "
         "quality\nend_header\n";
}

const std::string ply_text =
    ply_header("ascii") + "0 9 0 0\n1000000.001 9 0 0\n1 9 1.5 -2\n0 9 1 0\n2 0 1\n4 0 1 2 3 nan\n";

std::string binary_ply(bool big) {
  std::string bytes = ply_header(big ? "binary_big_endian" : "binary_little_endian");
  const auto put = [&](auto value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    if (big) std::reverse(bytes.end() - sizeof value, bytes.end());
  };
  for (const Vec3& v : parse_ply(ply_text).vertices) {
    put(v.x());
    put('\n');
    put(float(v.y()));
    put(std::int16_t(v.z()));
  }
  put('\0');
  put('\4');
  for (const std::uint32_t corner : {0, 1, 2, 3}) put(corner);
  put(NAN);
  return bytes;
}

TEST(Ply, ReadsTextAndBothOrdersOfBytesInFullPrecision) {
  std::string windows = "\xEF\xBB\xBF";
  for (const char c : ply_text) windows += c == '\n' ? "\r\n" : std::string{c};
  for (const std::string& bytes : {ply_text, windows, binary_ply(false), binary_ply(true)}) {
    const Mesh mesh = parse_ply(bytes);
    EXPECT_THAT(mesh.vertices, ElementsAre(Vec3(0, 0, 0), Vec3(1000000.001, 0, 0), Vec3(1, 1.5, -2),
                                           Vec3(0, 1, 0)));
    EXPECT_THAT(mesh.triangles, ElementsAre(Facet{0, 1, 2}, Facet{0, 2, 3}));
  }
}

TEST(Ply, FindsItsBinaryDataAfterAnyLineEnds) {
  const std::string header = ply_header("binary_little_endian");
  std::string data = binary_ply(false).substr(header.size());
  data[0] = '\n';  // This is the least byte of the first number.
  const Mesh expected = parse_ply(header + data);
  const std::vector<std::pair<std::string, std::string>> line_ends{
      {"\n", "\r\n"}, {"\r\n", "\n"}, {"\r\n", "\r\n"}, {"\r", "\r"}, {" \n", " \r\n"}};
  for (const auto& [usual, last] : line_ends) {
    std::string bytes;
    for (const char c : header.substr(0, header.size() - 1))
      bytes += c == '\n' ? usual : std::string{c};
    const Mesh mesh = parse_ply(bytes.append(last).append(data).append(last));
    EXPECT_EQ(mesh.vertices, expected.vertices);
    EXPECT_EQ(mesh.triangles, expected.triangles);
  }
}

TEST(Ply, ReadsTriangleStripsAndCommentsAmongItsData) {
  const Mesh mesh = parse_ply(
      "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
      "property float z\nelement tristrips 1\nproperty list int int vertex_indices\nend_header\n"
      "0 0 0\n1 0 0\n0 1 0\n0 0 1\ncomment 1 2\n9 0 1 2 3 3 -1 3 1 0\n");
  EXPECT_THAT(mesh.triangles, ElementsAre(Facet{0, 1, 2}, Facet{1, 3, 2}, Facet{3, 1, 0}));
}

TEST(Ply, RefusesDataThatItsHeaderDoesNotDeclare) {
  EXPECT_REFUSED(parse_ply(ply_text + "3 0 1 2 0\n"), "line 21 has '3' in place of the end");
  EXPECT_REFUSED(parse_ply(binary_ply(false) + "\3\1\2"), "3 bytes more than its header declares");
}

TEST(Ply, NamesWhatIsWrong) {
  const auto changed = [](const std::string& old, const std::string& by) {
    return parse_ply(std::string(ply_text).replace(ply_text.find(old), old.size(), by));
  };
  EXPECT_REFUSED(changed("ply", "OFF"), "not a PLY file");
  EXPECT_REFUSED(changed("short", "long"), "line 8 has 'long' in place of a type");
  EXPECT_REFUSED(changed("short z", "short w"), "no coordinate z");
  EXPECT_REFUSED(changed("2 3 nan", "2 4 0"), "line 20 has '4' in place of the number of a vertex");
  EXPECT_REFUSED(changed("vertex_indices", "corners"), "no property vertex_indices");
  EXPECT_REFUSED(changed("face 1", "face 0"), "a cloud of points");
  EXPECT_REFUSED(changed("vertex 4", "vertex 400000000"), "limit of 4000000 triangles");
  const std::string whole = binary_ply(false);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THROW(parse_ply(whole.substr(0, size)), InputError) << size;
  }
}

TEST(Off, ReadsCommentsColorsAndPolygons) {
  for (const std::string start : {"OFF\n", "# note\nCOFF # note\r\n\n", "OFF ", "OFF"}) {
    const Mesh mesh = parse_off(
        start + "4 2 0\n0 0 0 9 9 9\n1 0 0\n\n1 1.5 0\n0 1 0\n4 0 1 2 3 0.5 0.5 0.5\n3 3 2 1");
    EXPECT_THAT(mesh.triangles, ElementsAre(Facet{0, 1, 2}, Facet{0, 2, 3}, Facet{3, 2, 1}));
    EXPECT_EQ(mesh.vertices.at(2), Vec3(1, 1.5, 0));
  }
}

TEST(Off, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_off("4OFF\n1 0 0"), "not an OFF file");
  EXPECT_REFUSED(parse_off("OFF BINARY\n"), "binary");
  EXPECT_REFUSED(parse_off("OFF\n2 1 0\n0 0 0\n"), "cut off");
  EXPECT_REFUSED(parse_off("OFF\n1 1 0\n0 0 0\n3 0 0 1"), "line 4 has '1' in place of the number");
  EXPECT_REFUSED(parse_off("OFF\n1 5000000 0\n"), "limit of 4000000 triangles");
}

}  // namespace
}  // namespace orbpack::testing
