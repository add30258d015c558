#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "orbpack/cutting.h"
#include "orbpack/errors.h"
#include "orbpack/plot.h"
#include "orbpack/triangulate.h"
#include "output/nest_kinds.h"
#include "output/section.h"

namespace orbpack {
namespace {

using namespace output;

constexpr const char* stock_layer = "STOCK";

/// "2-WASHER".
std::string kind_layer(std::size_t kind, std::string name) {
  for (char& c : name)
    c = c == '.' ? '_' : c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return fmt::format("{}-{}", kind + 1, name);
}

/// `pose` takes the contours' plane to the drawing's, with its normal up.
void add_contours(Plot& plot, std::span<const Contour> contours, const Pose& pose,
                  const std::string& layer) {
  for (const auto& [corners, circle] : contours) {
    Loop loop =
        corners.empty() ? circle_loop((pose * circle.center).head<2>(), circle.radius) : Loop();
    for (const auto& [point, bulge] : corners) loop.push_back({(pose * point).head<2>(), bulge});
    plot.curves.push_back({loop, true, layer});
  }
}

/// The outlines of one body, for each way up in which it lies in the plate.
class Outlines {
 public:
  Outlines(const Body& body, const CutPlate& plate)
      : body_(body), mesh_(triangulate(body)), plate_(plate) {}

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
  Plot plot;
  plot.add_layer(stock_layer, plot_colors::gray);
  std::vector<std::string> layers;
  const NestKinds kinds(model);
  for (const std::string& name : kinds.names) {
    layers.push_back(plot.add_layer(kind_layer(layers.size(), name)).name);
  }

  const Pose to_drawing = plate.frame.inverse();
  add_contours(plot, Outlines(plate.body, plate).at(Pose::Identity()), to_drawing, stock_layer);
  std::map<std::size_t, Outlines> outlines;
  for (const auto& [kind, pose] : model.placements) {
    Outlines& part = outlines.try_emplace(kind, model.parts[kind], plate).first->second;
    add_contours(plot, part.at(pose), to_drawing * pose, layers[kind]);
  }
  write_dxf(out, plot);
}

}  // namespace orbpack
