#include <fmt/format.h>
#include <utf8proc.h>

#include <map>
#include <numbers>

#include "orbpack/plot.h"
#include "orbpack/regions.h"
#include "orbpack/xml_text.h"

// Release 12 is the DXF that every cutter's software reads. A file is a list of pairs of lines: a
// code that says what comes, and the value.

namespace orbpack {
namespace {

/// The standard fonts have few letters beyond ASCII. LibreCAD takes a style's name for its font.
constexpr const char* unicode_style = "UNICODE";

/// One character of a TEXT, so that no reader takes it for a code.
std::string dxf_character(utf8proc_int32_t c, bool after_percent) {
  if (c < ' ' || c == 0x7F) return " ";
  if (c == '^') return "^ ";
  // AutoCAD's escape for it is "%%%", in which other readers still see the start of a code.
  if (c == '%' && after_percent) return " %";
  if (c < 0x7F && c != '\\') return {static_cast<char>(c)};
  if (c <= 0xFFFF) return fmt::format("\\U+{:04X}", c);
  return fmt::format("\\U+{:04X}\\U+{:04X}", 0xD7C0 + (c >> 10), 0xDC00 + (c & 0x3FF));  // UTF-16.
}

std::string dxf_text(std::string_view bytes) {
  constexpr std::size_t longest = 255;
  const std::string utf8 = well_formed(bytes);
  std::string text;
  for (std::size_t at = 0; at < utf8.size();) {
    utf8proc_int32_t c = 0;
    at += utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&utf8[at]), -1, &c);
    const std::string next = dxf_character(c, text.ends_with('%'));
    if (text.size() + next.size() > longest) break;
    text += next;
  }
  return text;
}

class DxfWriter {
 public:
  explicit DxfWriter(std::ostream& out) : out_(out) {}

  void write(const Plot& plot) {
    put_header(plot.bounds());
    put_tables(plot.layers);
    std::map<std::string_view, std::string_view> ids;
    for (const PlotLayer& layer : plot.layers) ids[layer.name] = layer.id;
    put(0, "SECTION", 2, "ENTITIES");
    for (const Label& label : plot.labels) put_label(label);
    for (const Mark& curve : plot.curves) put_curve(curve, ids.at(curve.layer), plot.thickness);
    put(0, "ENDSEC", 0, "EOF");
  }

 private:
  void put_header(const Bounds2& extent) {
    put(0, "SECTION", 2, "HEADER");
    put(9, "$ACADVER", 1, "AC1009");
    put(9, "$INSUNITS", 70, 4, 9, "$MEASUREMENT", 70, 1);  // Millimetres.
    put(9, "$EXTMIN", 10, extent.min(), 9, "$EXTMAX", 10, extent.max());
    put(0, "ENDSEC");
  }

  void put_tables(std::span<const PlotLayer> layers) {
    put(0, "SECTION", 2, "TABLES");
    put(0, "TABLE", 2, "LTYPE", 70, 1);
    put(0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0.0, 0, "ENDTAB");
    put(0, "TABLE", 2, "LAYER", 70, layers.size());
    for (const PlotLayer& layer : layers) {
      put(0, "LAYER", 2, layer.id, 70, 0, 62, layer.color.index, 6, "CONTINUOUS");
    }
    put(0, "ENDTAB", 0, "TABLE", 2, "STYLE", 70, 1);
    put(0, "STYLE", 2, unicode_style, 70, 0, 40, 0.0, 41, 1.0, 50, 0.0, 71, 0, 42, 1.0);
    put(3, "arial.ttf", 4, "", 0, "ENDTAB", 0, "ENDSEC");
  }

  void put_label(const Label& label) {
    const std::string text = dxf_text(label.text);
    put(0, "TEXT", 8, label_layer, 10, label.center, 40, label.height, 1, text);
    if (text.find("\\U+") != std::string::npos) put(7, unicode_style);
    put(50, label.angle * 180 / std::numbers::pi);
    put(72, 1, 11, label.center, 73, 2);  // Centered both ways.
  }

  void put_curve(const Mark& curve, std::string_view layer, std::optional<double> thickness) {
    if (const auto circle = curve.closed ? as_circle(curve.path) : std::nullopt) {
      put(0, "CIRCLE", 8, layer, 10, circle->center, 40, circle->radius);
      if (thickness) put(39, *thickness);
      return;
    }
    put(0, "POLYLINE", 8, layer, 10, Vec2(0, 0));
    if (thickness) put(39, *thickness);
    put(66, 1, 70, curve.closed ? 1 : 0);  // Vertices follow.
    for (const auto& [point, bulge] : curve.path) {
      put(0, "VERTEX", 8, layer, 10, point);
      if (bulge != 0) put(42, bulge);
    }
    put(0, "SEQEND", 8, layer);
  }

  template <class Value, class... More>
  void put(int code, const Value& value, const More&... more) {
    if constexpr (std::is_same_v<Value, Vec2>) {
      put(code, value.x(), code + 10, value.y(), code + 20, 0.0);
    } else if constexpr (std::is_floating_point_v<Value>) {
      out_ << fmt::format("{:3}\n{:.12f}\n", code, value);  // Some readers know no exponents.
    } else {
      out_ << fmt::format("{:3}\n{}\n", code, value);
    }
    if constexpr (sizeof...(more) > 0) put(more...);
  }

  std::ostream& out_;
};

}  // namespace

void write_dxf(std::ostream& out, const Plot& plot) { DxfWriter(out).write(plot); }

}  // namespace orbpack
