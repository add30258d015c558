#include "orbpack/flat_parts.h"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

#include "occt/topology.h"
#include "orbpack/open_bodies.h"
#include "profile/flatness.h"
#include "profile/lay.h"
#include "profile/mesh_bodies.h"

namespace orbpack {
namespace profiling {
namespace {

/// A body of the design, as a copy of one that is analyzed.
struct Instance {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  Body body;
  std::size_t original;
  Pose pose;
};

struct Original {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  Body body;
  std::vector<Candidate> candidates = {};
  std::string fault = {};  ///< Why it could not be analyzed.
};

/// Nothing for a location that mirrors or scales.
std::optional<Pose> pose_of(const gp_Trsf& location) {
  if (std::abs(location.ScaleFactor() - 1) > 1e-12) return {};
  Pose pose = Pose::Identity();
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) pose.matrix()(i, j) = location.Value(i + 1, j + 1);
  }
  return pose.linear().determinant() > 0 ? std::optional(pose) : std::nullopt;
}

/// The bodies one by one, and each shape once however often it is placed.
struct Design {
  explicit Design(std::span<const Body> bodies) {
    std::map<Handle(TopoDS_TShape), std::size_t> known;
    for (const Body& body : bodies) {
      const auto* solid = std::get_if<TopoDS_Shape>(&body.geometry);
      if (solid == nullptr) {
        for (const Body& piece : separated(body)) add_single(piece);
      } else if (const auto pose = pose_of(solid->Location().Transformation())) {
        const auto [entry, is_new] = known.emplace(solid->TShape(), originals.size());
        if (is_new) originals.push_back({{"", solid->Located({})}});
        instances.push_back({body, entry->second, *pose});
      } else {
        add_single(body);
      }
    }
  }

  void add_single(const Body& body) {
    instances.push_back({body, originals.size(), Pose::Identity()});
    originals.push_back({body});
  }

  std::vector<Instance> instances;
  std::vector<Original> originals;
};

/// A damaged motor is no reason to refuse the panels around it.
void analyze(Original& original) {
  try {
    if (!is_closed(original.body)) throw NotClosed("it is not closed");
    original.candidates =
        or_throw<InputError>("it is damaged", [&] { return candidates_of(original.body); });
  } catch (const InputError& error) {
    original.fault = error.what();
  } catch (const OutputError&) {
    original.fault = "it is damaged, and cannot be meshed";
  }
}

/// With the side up that looks along `up`, if it has such sides; or else, if it `may_tilt`, any.
std::optional<Lying> in_plate(const Body& body, double thickness, const Vec3& up, bool may_tilt) {
  constexpr double parallel = 1e-3;
  const auto is_tilted = [&](const Sides& sides) { return sides.up.cross(up).norm() > parallel; };
  return about(body.name.empty() ? "the solid" : "the solid '" + body.name + "'", [&] {
    std::vector<Sides> all = sides_of(body, up);
    std::ranges::stable_sort(all, {}, [&](const Sides& sides) {
      return std::pair(is_tilted(sides), -sides.top_area - sides.bottom_area);
    });
    for (const Sides& sides : all) {
      if (!is_as_thick(sides.thickness, thickness, sides.size)) continue;
      if (is_tilted(sides) && !may_tilt) break;
      const auto lying = std::visit([&](const auto& it) { return lay(it, sides); }, body.geometry);
      if (lying) return std::optional(is_tilted(sides) ? good_side_up(*lying) : facing(up, *lying));
    }
    return std::optional<Lying>();
  });
}

}  // namespace
}  // namespace profiling

FlatParts flat_parts(std::span<const Body> bodies) {
  profiling::Design design(bodies);
  tbb::parallel_for(std::size_t{0}, design.originals.size(),
                    [&](std::size_t k) { profiling::analyze(design.originals[k]); });
  std::set<double> thicknesses;
  for (const profiling::Original& original : design.originals) {
    if (const auto sure = sure_thickness(original.candidates)) thicknesses.insert(*sure);
  }

  FlatParts found;
  std::size_t number = 0;
  for (const auto& [body, index, pose] : design.instances) {
    const profiling::Original& original = design.originals[index];
    ++number;
    if (const profiling::Lying* lying = chosen(original.candidates, thicknesses)) {
      found.parts.push_back(part_of(good_side_up(moved(pose, *lying)), body));
      found.parts.back().number = number;
      for (const std::string& notice : body.notices) profiling::add_once(found.notices, notice);
      continue;
    }
    found.left_out.push_back({body.name, number});
    if (original.fault.empty()) continue;
    found.notices.push_back(fmt::format("solid {} was passed over: {}", number, original.fault));
  }
  return found;
}

std::optional<FlatShape> flat_shape(const Body& body, double thickness) {
  const auto lying = profiling::in_plate(body, thickness, Vec3::UnitZ(), true);
  return lying ? std::optional(profiling::squared(lying->shape)) : std::nullopt;
}

std::optional<FlatPart> flat_part(const Body& body, double thickness, const Vec3& up) {
  const auto lying = profiling::in_plate(body, thickness, up.normalized(), false);
  return lying ? std::optional(part_of(*lying, body)) : std::nullopt;
}

}  // namespace orbpack
