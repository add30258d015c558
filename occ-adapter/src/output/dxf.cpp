#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "orbpack/cutting.h"
#include "orbpack/errors.h"
#include "orbpack/triangulate.h"
#include "output/nest_kinds.h"
#include "output/section.h"

// Release 12 is the DXF that every cutter's software reads. A file is a list of pairs of lines: a
// code that says what comes, and the value.

namespace orbpack {
namespace {

using namespace output;

constexpr std::string_view stock_layer = "STOCK";

/// "2-WASHER". The format allows 31 of these characters.
std::string layer_of(std::size_t kind, std::string_view name) {
  constexpr std::size_t longest = 31;
  std::string layer = fmt::format("{}-", kind + 1);
  for (const char c : name) {
    if (c >= 'a' && c <= 'z') {
      layer += static_cast<char>(c - 'a' + 'A');
    } else if ((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-') {
      layer += c;
    } else if (!layer.ends_with('_')) {
      layer += '_';
    }
  }
  return layer.substr(0, longest);
}

class DxfWriter {
 public:
  explicit DxfWriter(std::ostream& out) : out_(out) {}

  void begin(const std::vector<std::string>& layers, const Bounds& extent) {
    begin_section("HEADER");
    put(9, "$ACADVER", 1, "AC1009");
    put(9, "$INSUNITS", 70, 4, 9, "$MEASUREMENT", 70, 1);  // Millimetres.
    put(9, "$EXTMIN", 10, extent.min().x(), 20, extent.min().y(), 30, 0.0);
    put(9, "$EXTMAX", 10, extent.max().x(), 20, extent.max().y(), 30, 0.0);
    put(0, "ENDSEC");

    begin_section("TABLES");
    put(0, "TABLE", 2, "LTYPE", 70, 1);
    put(0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0.0, 0, "ENDTAB");
    put(0, "TABLE", 2, "LAYER", 70, layers.size() + 1);
    constexpr int gray = 8;
    constexpr std::array colors = {5, 30, 3, 1, 6, 4};  // Near to those of `kind_color`.
    put(0, "LAYER", 2, stock_layer, 70, 0, 62, gray, 6, "CONTINUOUS");
    for (std::size_t i = 0; i < layers.size(); ++i) {
      put(0, "LAYER", 2, layers[i], 70, 0, 62, colors[i % colors.size()], 6, "CONTINUOUS");
    }
    put(0, "ENDTAB", 0, "ENDSEC");
    begin_section("ENTITIES");
  }

  /// `pose` takes the contours' plane to the drawing's, with its normal up.
  void add(const std::vector<Contour>& contours, const Pose& pose, std::string_view layer) {
    for (const auto& [corners, circle] : contours) {
      if (corners.empty()) {
        put_point("CIRCLE", layer, pose * circle.center);
        put(40, circle.radius);
        continue;
      }
      put_point("POLYLINE", layer, Vec3::Zero());
      put(66, 1, 70, 1);  // Vertices follow, and they close.
      for (const auto& [point, bulge] : corners) {
        put_point("VERTEX", layer, pose * point);
        if (bulge != 0) put(42, bulge);
      }
      put(0, "SEQEND", 8, layer);
    }
  }

  void end() { put(0, "ENDSEC", 0, "EOF"); }

 private:
  template <class Value, class... More>
  void put(int code, const Value& value, const More&... more) {
    if constexpr (std::is_floating_point_v<Value>) {
      out_ << fmt::format("{:3}\n{:.12f}\n", code, value);  // Some readers know no exponents.
    } else {
      out_ << fmt::format("{:3}\n{}\n", code, value);
    }
    if constexpr (sizeof...(more) > 0) put(more...);
  }

  void put_point(const char* entity, std::string_view layer, const Vec3& x) {
    put(0, entity, 8, layer, 10, x.x(), 20, x.y(), 30, 0.0);
  }

  void begin_section(const char* name) { put(0, "SECTION", 2, name); }

  std::ostream& out_;
};

/// The outlines of one body, for each way up in which it lies in the plate.
class Outlines {
 public:
  Outlines(const Body& body, const CutPlate& plate)
      : body_(body), mesh_(triangulate(body)), plate_(plate) {}

  const Mesh& mesh() const { return mesh_; }

  const std::vector<Contour>& at(const Pose& pose) {
    const Pose from_drawing = pose.inverse() * plate_.frame;
    const Plane middle(from_drawing.linear().col(2), from_drawing.translation());
    constexpr double same_way = 1e-6;
    for (const auto& [normal, contours] : known_) {
      if ((normal - middle.normal()).norm() < same_way) return contours;
    }
    if (!spans(mesh_, pose, plate_)) {
      throw OutputError(fmt::format("'{}' does not lie flat in the plate", body_.name));
    }
    return known_.emplace_back(middle.normal(), section(body_, largest(middle))).second;
  }

 private:
  /// A pocket or a chamfer leaves whole the section in the middle, or one next to a face.
  Plane largest(const Plane& middle) const {
    constexpr double clearly = 1 + 1e-3;
    Plane best = middle;
    for (const double share : {-0.499, 0.499}) {
      const Plane other(middle.normal(), middle.offset() + share * plate_.thickness);
      if (section_area(mesh_, other) > clearly * section_area(mesh_, best)) best = other;
    }
    return best;
  }

  const Body& body_;
  Mesh mesh_;
  const CutPlate& plate_;
  std::vector<std::pair<Vec3, std::vector<Contour>>> known_;
};

}  // namespace

void write_dxf(std::ostream& out, const NestModel& model, const CutPlate& plate) {
  const NestKinds kinds(model);
  std::vector<std::string> layers;
  for (const std::string& name : kinds.names) layers.push_back(layer_of(layers.size(), name));

  const Pose to_drawing = plate.frame.inverse();
  Outlines stock(plate.body, plate);
  Bounds extent;
  for (const Vec3& x : stock.mesh().vertices) extent.extend(to_drawing * x);

  DxfWriter dxf(out);
  dxf.begin(layers, extent);
  dxf.add(stock.at(Pose::Identity()), to_drawing, stock_layer);
  std::map<std::size_t, Outlines> outlines;
  for (const auto& [kind, pose] : model.placements) {
    Outlines& part = outlines.try_emplace(kind, model.parts[kind], plate).first->second;
    dxf.add(part.at(pose), to_drawing * pose, layers[kind]);
  }
  dxf.end();
}

}  // namespace orbpack
