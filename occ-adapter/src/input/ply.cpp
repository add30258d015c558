#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "input/binary_number.h"
#include "input/face_cutter.h"
#include "input/mesh_formats.h"
#include "input/pieces.h"
#include "input/words.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

struct PlyType {
  std::string_view name, other_name;
  std::size_t size;
  double (*value)(const char*);
};

constexpr std::array<PlyType, 8> ply_types{{{"char", "int8", 1, binary_number<std::int8_t>},
                                            {"uchar", "uint8", 1, binary_number<std::uint8_t>},
                                            {"short", "int16", 2, binary_number<std::int16_t>},
                                            {"ushort", "uint16", 2, binary_number<std::uint16_t>},
                                            {"int", "int32", 4, binary_number<std::int32_t>},
                                            {"uint", "uint32", 4, binary_number<std::uint32_t>},
                                            {"float", "float32", 4, binary_number<float>},
                                            {"double", "float64", 8, binary_number<double>}}};

struct PlyProperty {
  const PlyType* count;  ///< Null unless it is a list.
  const PlyType* type;
  std::string_view name;

  bool lists_corners() const { return name == "vertex_indices" || name == "vertex_index"; }
};

struct PlyElement {
  std::string_view name;
  std::size_t count;
  std::vector<PlyProperty> properties = {};

  bool has_faces() const { return name == "face" || name == "tristrips"; }
};

class PlyReader {
 public:
  explicit PlyReader(std::string_view text) : words_(text) {
    if (!words_.next_line() || !is_keyword(words_.word(), "ply"))
      throw InputError("it is not a PLY file");
    for (std::string_view keyword; keyword != "end_header"; read_header_line(keyword)) {
      if (!words_.next_line()) throw InputError("it is cut off in its header");
      keyword = words_.word();
    }
    // Line ends may be mixed. Only if none has a line feed is one after the last a byte of data.
    const bool has_line_feeds = text.find('\n') < text.size() - words_.rest().size();
    binary_ = words_.rest();
    binary_.remove_prefix(std::min(binary_.size(), binary_.find_first_not_of(" \t")));
    binary_.remove_prefix(has_line_feeds && binary_.starts_with("\r\n") ? 2 : !binary_.empty());
  }

  Mesh read() && {
    for (const PlyElement& element : elements_) {
      if (element.name == "vertex") check_mesh_size(vertex_count_ += element.count, 0);
      if (!element.has_faces() || element.count == 0) continue;
      check_mesh_size(0, element.count);
      if (std::ranges::none_of(element.properties, &PlyProperty::lists_corners)) {
        throw InputError("its header gives its faces no property vertex_indices");
      }
    }
    for (const PlyElement& element : elements_) {
      if (element.name == "vertex") {
        read_vertices(element);
      } else {
        read_other(element);
      }
    }
    if (ends_.empty() && vertex_count_ > 0)
      throw InputError("it is a cloud of points, with no faces");
    check_end();
    FaceCutter cutter(mesh_);
    std::size_t start = 0;
    for (const std::size_t end : ends_) {
      cutter.add(std::span(corners_).subspan(start, end - start));
      start = end;
    }
    return std::move(mesh_);
  }

 private:
  const PlyType* type_named(std::string_view name) const {
    for (const PlyType& type : ply_types) {
      if (name == type.name || name == type.other_name) return &type;
    }
    words_.fail("a type of number", name);
  }

  void read_header_line(std::string_view keyword) {
    if (keyword == "format") {
      format_ = words_.word();
      if (format_ != "ascii" && format_ != "binary_little_endian" &&
          format_ != "binary_big_endian") {
        words_.fail("a format of PLY", format_);
      }
    } else if (keyword == "element") {
      elements_.push_back({words_.word(), words_.index(words_.word(), UINT32_MAX, "a count")});
    } else if (keyword == "property") {
      if (elements_.empty()) words_.fail("an element", keyword);
      const std::string_view type = words_.word();
      const PlyType* count = type == "list" ? type_named(words_.word()) : nullptr;
      elements_.back().properties.push_back(
          {count, type_named(count != nullptr ? words_.word() : type), words_.word()});
    }
  }

  bool is_text() const { return format_ == "ascii"; }

  std::string_view next_value() {
    for (;; words_.next_line()) {
      if (const std::string_view word = words_.next_word(); word != "comment") return word;
    }
  }

  double number(const PlyType& type) {
    if (is_text()) return words_.coordinate(next_value());
    if (binary_.size() < type.size) throw InputError("it is cut off");
    std::array<char, sizeof(double)> bytes{};
    binary_.copy(bytes.data(), type.size);
    binary_.remove_prefix(type.size);
    if (format_ == "binary_big_endian") std::reverse(bytes.begin(), bytes.begin() + type.size);
    return type.value(bytes.data());
  }

  std::uint32_t index(const PlyType& type, std::size_t end, const char* what) {
    if (is_text()) return words_.index(next_value(), end, what);
    return below(end, number(type), what);
  }

  static std::uint32_t below(std::size_t end, double value, const char* what) {
    if (value >= 0 && value < double(end)) return std::uint32_t(value);
    throw InputError(fmt::format("it has {} in place of {}", value, what));
  }

  std::uint32_t length(const PlyProperty& property) {
    return property.count != nullptr ? index(*property.count, UINT32_MAX, "a count") : 1;
  }

  /// What is skipped need not be finite.
  void skip(const PlyProperty& property) {
    for (std::size_t left = length(property); left > 0; --left) {
      if (is_text()) {
        next_value();
      } else {
        number(*property.type);
      }
    }
  }

  void read_vertices(const PlyElement& element) {
    for (const char* axis : {"x", "y", "z"}) {
      const auto found = std::ranges::find(element.properties, axis, &PlyProperty::name);
      if (found == element.properties.end() || found->count != nullptr) {
        throw InputError(fmt::format("its vertices have no coordinate {}", axis));
      }
    }
    for (std::size_t i = 0; i < element.count; ++i) {
      Vec3& vertex = mesh_.vertices.emplace_back();
      for (const PlyProperty& property : element.properties) {
        if (property.name == "x" || property.name == "y" || property.name == "z") {
          vertex[property.name[0] - 'x'] = number(*property.type);
        } else {
          skip(property);
        }
      }
      if (!vertex.allFinite()) throw InputError("it has a coordinate that is NaN or infinite");
    }
  }

  void read_other(const PlyElement& element) {
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      for (const PlyProperty& property : element.properties) {
        if (!element.has_faces() || !property.lists_corners()) {
          skip(property);
        } else if (element.name == "face") {
          read_face(property);
        } else {
          read_strips(property);
        }
      }
    }
  }

  void read_face(const PlyProperty& property) {
    const std::size_t count = length(property);
    if (count < 3) {  // A point or a line.
      for (std::size_t k = 0; k < count; ++k) number(*property.type);
      return;
    }
    check_mesh_size(0, corners_.size() + count - 2 * (ends_.size() + 1));
    for (std::size_t k = 0; k < count; ++k) {
      corners_.push_back(index(*property.type, vertex_count_, "the number of a vertex"));
    }
    ends_.push_back(corners_.size());
  }

  /// Each vertex makes a triangle with the two before it, and -1 begins another strip.
  void read_strips(const PlyProperty& property) {
    std::vector<std::uint32_t> strip;
    for (std::size_t left = length(property); left > 0; --left) {
      const double value = number(*property.type);
      if (value == -1) {
        strip.clear();
        continue;
      }
      strip.push_back(below(vertex_count_, value, "the number of a vertex"));
      if (strip.size() < 3) continue;
      const Facet corners = strip_triangle(strip, strip.size() - 3);
      if (is_degenerate(corners)) continue;
      corners_.insert(corners_.end(), corners.begin(), corners.end());
      ends_.push_back(corners_.size());
      check_mesh_size(0, ends_.size());
    }
  }

  /// If data is left over, what came before was not read as it was meant.
  void check_end() {
    if (is_text()) {
      do {
        if (const auto word = words_.word(); !word.empty() && word != "comment")
          words_.fail("the end that the header declares", word);
      } while (words_.next_line());
    } else if (std::ranges::any_of(binary_, is_no_padding)) {
      throw InputError(
          fmt::format("it has {} bytes more than its header declares", binary_.size()));
    }
  }

  static bool is_no_padding(char c) { return c != 0 && std::strchr(" \r\n\x1A", c) == nullptr; }

  Words words_;
  std::string_view format_ = "ascii";
  std::string_view binary_;
  std::vector<PlyElement> elements_;
  std::size_t vertex_count_ = 0;
  Mesh mesh_;
  /// The faces may come before their vertices, so they are cut into triangles last.
  std::vector<std::uint32_t> corners_;
  std::vector<std::size_t> ends_;
};

}  // namespace

Mesh parse_ply(std::string bytes) {
  const std::string text =
      bytes.starts_with("ply") ? std::move(bytes) : decode_text(std::move(bytes));
  return PlyReader(text).read();
}

}  // namespace orbpack
