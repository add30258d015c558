#include "input/mesh_formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <string_view>

#include "input/binary_number.h"
#include "input/face_cutter.h"
#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

/// The mesh in which each three vertices in turn are a triangle.
Mesh soup(std::vector<Vec3> vertices) {
  Mesh mesh{std::move(vertices), {}};
  mesh.triangles.reserve(mesh.vertices.size() / 3);
  for (std::uint32_t i = 0; i < mesh.vertices.size(); i += 3) {
    mesh.triangles.push_back({i, i + 1, i + 2});
  }
  return mesh;
}

constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_triangle_bytes = 50;

std::size_t declared_count(std::string_view bytes) {
  return bytes.size() < stl_header_bytes ? 0
                                         : binary_at<std::uint32_t>(&bytes[stl_header_bytes - 4]);
}

std::size_t binary_length(std::size_t count) {
  return stl_header_bytes + count * stl_triangle_bytes;
}

Mesh parse_binary_stl(std::string_view bytes, std::size_t count) {
  check_mesh_size(0, count);
  std::vector<Vec3> vertices;
  vertices.reserve(3 * count);
  for (std::size_t i = 0; i < count; ++i) {
    using Triple = std::array<float, 3>;
    const auto record = binary_at<std::array<Triple, 4>>(&bytes[binary_length(i)]);
    for (const Triple& corner : std::span(record).subspan(1)) {  // The first is the normal.
      if (!vertices.emplace_back(corner[0], corner[1], corner[2]).allFinite()) {
        throw InputError(
            fmt::format("triangle {} has a coordinate that is NaN or infinite", i + 1));
      }
    }
  }
  return soup(std::move(vertices));
}

Mesh parse_ascii_stl(std::string_view text) {
  std::size_t count = 0;
  for (Words words(text); words.next_line();) {
    if (is_keyword(words.word(), "vertex")) check_mesh_size(++count, 0);
  }
  std::vector<Vec3> vertices;
  vertices.reserve(count);
  bool begun = false;
  for (Words words(text); words.next_line();) {
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
      if (is_keyword(word, "solid") || is_keyword(word, "endsolid")) {
        begun = true;
        break;  // A name follows.
      }
      if (is_keyword(word, "vertex")) vertices.push_back(words.point());
      if (is_keyword(word, "endloop") && vertices.size() % 3 != 0) words.fail("a vertex", word);
    }
  }
  if (!begun && vertices.empty()) throw InputError("it is not an STL file");
  if (vertices.size() % 3 != 0) throw InputError("it is cut off in the middle of a triangle");
  return soup(std::move(vertices));
}

/// The vertex of a face's corner, "7" or "7/2/5". Negative numbers count back from `defined`.
std::uint32_t obj_corner(const Words& words, std::string_view word, std::int64_t defined,
                         std::int64_t total) {
  const std::string_view digits = word.substr(0, word.find('/'));
  std::int64_t number = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  if (end != digits.data() + digits.size() || number == 0 || number > total || number < -defined) {
    words.fail(fmt::format("a vertex number from 1 to {}", total), word);
  }
  return number > 0 ? number - 1 : defined + number;
}

void check_obj_size(std::string_view text) {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  for (Words words(text); words.next_line(); check_mesh_size(vertices, triangles)) {
    const std::string_view keyword = words.word();
    if (keyword == "v") ++vertices;
    if (keyword != "f") continue;
    for (std::size_t corners = 1; !words.word().empty(); ++corners) triangles += corners > 2;
  }
}

}  // namespace

void check_mesh_size(std::size_t vertices, std::size_t triangles) {
  if (triangles > max_triangles || vertices > 3 * max_triangles) {
    throw InputError(fmt::format("it is larger than the limit of {} triangles", max_triangles));
  }
}

void check_stl_size(std::string_view start, std::size_t length) {
  if (length == binary_length(declared_count(start))) check_mesh_size(0, declared_count(start));
}

Mesh parse_stl(std::string bytes) {
  // A binary header may begin with "solid" too, so only the length and the zero bytes tell.
  const bool has_header = bytes.size() >= stl_header_bytes;
  const std::size_t count = declared_count(bytes);
  const std::size_t length = binary_length(count);
  if (bytes.size() == length) return parse_binary_stl(bytes, count);
  const bool is_utf16 = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  if (!has_header || is_utf16 || bytes[stl_header_bytes - 1] != 0) {
    return parse_ascii_stl(decode_text(std::move(bytes)));
  }
  if (bytes.size() > length) return parse_binary_stl(bytes, count);
  throw InputError(
      fmt::format("it is cut off or not an STL file: {} triangles need {} bytes, not {}", count,
                  length, bytes.size()));
}

Mesh parse_obj(std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  check_obj_size(text);
  Mesh mesh;
  for (Words words(text); words.next_line();) {
    if (words.word() == "v") mesh.vertices.push_back(words.point());
  }
  if (mesh.vertices.empty()) throw InputError("it is not an OBJ file, or has no vertices");

  std::int64_t defined = 0;
  FaceCutter cutter(mesh);
  std::vector<std::uint32_t> corners;
  for (Words words(text); words.next_line();) {
    const std::string_view keyword = words.word();
    if (keyword == "v") ++defined;
    if (keyword != "f") continue;
    corners.clear();
    for (auto word = words.word(); !word.empty() || corners.size() < 3; word = words.word()) {
      corners.push_back(obj_corner(words, word, defined, std::ssize(mesh.vertices)));
    }
    cutter.add(corners);
  }
  return mesh;
}

Mesh parse_off(std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  Words words(text);
  // Letters before the keyword announce colors and normals, which follow each point on its line.
  std::string_view word = words.next_word();
  const std::size_t keyword = word.find("OFF");
  if (keyword == std::string_view::npos || word.find_first_not_of("STCN") < keyword) {
    throw InputError("it is not an OFF file of three dimensions");
  }
  word.remove_prefix(keyword + 3);  // Some writers leave out the line break.
  if (word.empty()) word = words.next_word();
  if (word == "BINARY") throw InputError("it is a binary OFF file; save it as text");
  const std::size_t vertices = words.index(word, SIZE_MAX, "the number of vertices");
  const std::size_t faces = words.index(words.next_word(), SIZE_MAX, "the number of faces");
  check_mesh_size(vertices, faces);

  Mesh mesh;
  const auto first_of_line = [&] {
    words.next_line();
    return words.next_word();
  };
  while (mesh.vertices.size() < vertices) {
    const double x = words.coordinate(first_of_line());
    mesh.vertices.push_back(
        {x, words.coordinate(words.next_word()), words.coordinate(words.next_word())});
  }
  FaceCutter cutter(mesh);
  std::vector<std::uint32_t> corners;
  for (std::size_t face = 0; face < faces; ++face) {
    const std::size_t count = words.index(first_of_line(), max_triangles, "a count of corners");
    for (corners.clear(); corners.size() < count;) {
      corners.push_back(words.index(words.next_word(), vertices, "the number of a vertex"));
    }
    if (count >= 3) cutter.add(corners);
    check_mesh_size(0, mesh.triangles.size());
  }
  return mesh;
}

}  // namespace orbpack
