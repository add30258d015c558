#include <fmt/core.h>

#include <cmath>

#include "orbpack/cutting.h"
#include "orbpack/errors.h"
#include "orbpack/flat_parts.h"
#include "orbpack/mesh_profile.h"
#include "orbpack/plot.h"
#include "orbpack/triangulate.h"
#include "output/nest_kinds.h"

namespace orbpack {
namespace {

constexpr const char* stock_layer = "STOCK";

/// "2-WASHER".
std::string kind_layer(std::size_t kind, std::string name) {
  for (char& c : name) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    if (c == '.') c = '_';
  }
  return fmt::format("{}-{}", kind + 1, name);
}

/// What a pose that keeps z, or turns it over, does in the plane.
Pose2 pose_in_plane(const Pose& pose) {
  const Eigen::Rotation2Dd turn(std::atan2(pose(1, 0), pose(0, 0)));
  Pose2 flat = Eigen::Translation2d(pose.translation().head<2>()) * turn;
  if (pose(2, 2) < 0) flat.linear().col(1) *= -1;
  return flat;
}

/// The profiles of one body, for each of its directions that lies across the plate.
class PlateProfiles {
 public:
  PlateProfiles(const Body& body, const CutPlate& plate) : body_(body), plate_(plate) {}

  /// In the drawing's coordinates, when the body has this pose in the stock's.
  Profile at(const Pose& pose) {
    const Pose to_drawing = plate_.frame.inverse() * pose;
    const FlatPart& part = across(to_drawing.linear().row(2));
    return moved(pose_in_plane(to_drawing * part.frame), part.profile);
  }

 private:
  const FlatPart& across(const Vec3& up) {
    constexpr double same_way = 1e-4;  // As `flat_part` has it.
    for (const FlatPart& part : known_) {
      if (part.frame.linear().col(2).cross(up).norm() < same_way) return part;
    }
    std::optional<FlatPart> part = flat_part(body_, plate_.thickness, up);
    return known_.emplace_back(part ? std::move(*part) : shadow_along(up));
  }

  /// For a body that spans the plate with no plane sides, as a rod that lies in it does.
  FlatPart shadow_along(const Vec3& up) const {
    const FlatShape shape = flat_shape(triangulate(body_), up);
    if (!is_as_thick(shape.thickness, plate_.thickness,
                     bounds_of(shape.profile.region).diagonal().norm())) {
      throw OutputError(fmt::format("'{}' does not lie flat in the plate", body_.name));
    }
    return {.name = body_.name, .profile = shape.profile, .frame = shape.frame};
  }

  const Body& body_;
  const CutPlate& plate_;
  std::vector<FlatPart> known_;
};

}  // namespace

void write_dxf(std::ostream& out, const NestModel& model, const CutPlate& plate) {
  Plot plot;
  plot.add_layer(stock_layer, plot_colors::gray);
  plot.add(PlateProfiles(plate.body, plate).at(Pose::Identity()).region, stock_layer, stock_layer);

  const output::NestKinds kinds(model);
  std::vector<std::string> layers;
  std::vector<PlateProfiles> profiles;
  for (std::size_t kind = 0; kind < model.parts.size(); ++kind) {
    layers.push_back(plot.add_layer(kind_layer(kind, kinds.names[kind])).name);
    profiles.emplace_back(model.parts[kind], plate);
  }
  std::vector<Profile> parts;
  parts.reserve(model.placements.size());
  for (const auto& [kind, pose] : model.placements) parts.push_back(profiles[kind].at(pose));
  for (const std::size_t next : cutting_order(parts)) {
    const std::string& layer = layers[model.placements[next].part];
    plot.add(parts[next], layer, layer);
  }
  write_dxf(out, plot);
}

}  // namespace orbpack
