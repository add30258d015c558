// A solid's profile, from the outlines of its faces as they are seen from above.

#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <algorithm>
#include <map>

#include "occt/topology.h"
#include "orbpack/mesh_tools.h"
#include "orbpack/regions.h"
#include "orbpack/triangulate.h"
#include "profile/features.h"
#include "profile/lay.h"
#include "profile/seen_face.h"

namespace orbpack::profiling {
namespace {

class SolidView {
 public:
  SolidView(const TopoDS_Shape& solid, const Sides& sides)
      : sides_(sides),
        frame_(frame_of_plane(sides.bottom, sides.up)),
        projection_(frame_, fit_tolerance(sides.size)),
        has_void_(parts_of<TopoDS_Shape>(solid, TopAbs_SHELL).size() >
                  std::max<std::size_t>(parts_of<TopoDS_Shape>(solid, TopAbs_SOLID).size(), 1)) {
    // Two fits of one curve may stray to either side of it, and a file's own edges by a little.
    const double fit = projection_.tolerance();
    tolerance_ = 2.5 * fit + std::min(BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX), 5 * fit);
    for (const auto& face : parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
      faces_.push_back(seen(face, projection_, sides.thickness));
    }
    // What is drawn first stays as it is, and the outlines of level faces are the most exact.
    std::ranges::stable_sort(faces_, {}, [&](const SeenFace& face) { return !is_level(face); });
    for (const SeenFace& face : faces_) {
      append(down_, face.down);
      append(up_, face.up);
    }
  }

  bool is_between_sides() const {
    return std::ranges::all_of(faces_, [&](const SeenFace& face) {
      return face.low >= -tolerance_ && face.high <= sides_.thickness + tolerance_;
    });
  }

  /// Nothing if the faces do not add up: as much of a solid looks up as down.
  std::optional<Lying> lying(double volume) const {
    const bool is_exact =
        !projection_.has_fitted() && std::ranges::none_of(faces_, &SeenFace::looks_both_ways);
    Lying lying{{{silhouette()}, sides_.thickness, frame_, is_exact ? 0 : 2 * tolerance_},
                sides_.top_area,
                sides_.bottom_area,
                volume};
    Profile& profile = lying.shape.profile;
    const double doubt = tolerance_ * length_of(profile.region);
    const double covered = area_of(up_);
    lying.hidden_area = covered - area_of(profile.region);
    if (profile.region.empty() || lying.hidden_area < -doubt ||
        std::abs(covered - area_of(down_)) > doubt) {
      return {};
    }
    add_pockets(Pocket::Side::top, profile.pockets);
    add_pockets(Pocket::Side::bottom, profile.pockets);
    add_features(lying.hidden_area > (is_exact ? doubt / 100 : doubt / 4), lying);
    return lying;
  }

 private:
  bool is_level(const SeenFace& face) const { return face.high - face.low <= tolerance_; }
  bool is_side(const SeenFace& face) const {
    return face.high <= tolerance_ || face.low >= sides_.thickness - tolerance_;
  }

  /// All that the faces cover which look one way. If that is one face, its edges are the answer.
  Region silhouette() const {
    for (const Region SeenFace::*outline : {&SeenFace::down, &SeenFace::up}) {
      const auto shows = [&](const SeenFace& face) { return !(face.*outline).empty(); };
      if (std::ranges::count_if(faces_, shows) != 1) continue;
      Region loops = (*std::ranges::find_if(faces_, shows)).*outline;
      for (Loop& loop : loops) loop = simplified(loop, tolerance_);
      std::erase_if(loops, [](const Loop& loop) { return loop.empty(); });
      std::ranges::stable_sort(loops, {}, [](const Loop& loop) { return area_of(loop) < 0; });
      return loops;
    }
    Region all;
    for (const Region& piece : clipped_within(down_, Boolean::unite, {}, tolerance_)) {
      append(all, piece);
    }
    return all;
  }

  /// The faces that look to one side, and begin at one depth below it.
  struct Layer {
    Region outlines;
    /// A slanted face is a floor at its highest point only if a wall ends there, as at the cone
    /// of a drilled hole, or if a level face is that high.
    bool is_floor = false;
  };

  std::map<double, Layer> layers_below(Pocket::Side side) const {
    const bool from_top = side == Pocket::Side::top;
    const auto depth = [&](double z) { return from_top ? sides_.thickness - z : z; };
    std::map<double, Layer> layers;
    const auto layer_at = [&](double at) -> Layer& {
      const auto near = layers.lower_bound(at - tolerance_);
      return near != layers.end() && near->first <= at + tolerance_ ? near->second : layers[at];
    };
    for (const SeenFace& face : faces_) {
      const Region& outline = from_top ? face.up : face.down;
      const auto [shallowest, deepest] = std::minmax({depth(face.low), depth(face.high)});
      if (face.is_wall()) layer_at(deepest).is_floor = true;
      if (outline.empty()) continue;
      Layer& layer = layer_at(shallowest);
      append(layer.outlines, outline);
      layer.is_floor |= is_level(face);
    }
    return layers;
  }

  /// A pocket is what the layers above a floor leave of it.
  void add_pockets(Pocket::Side side, std::vector<Pocket>& pockets) const {
    Region above;
    for (const auto& [depth, layer] : layers_below(side)) {
      if (layer.is_floor && depth > tolerance_ && !layer.outlines.empty()) {
        for (Region& piece : clipped_within(layer.outlines, Boolean::subtract, above, tolerance_)) {
          pockets.push_back({std::move(piece), rounded(depth), side});
        }
      }
      append(above, layer.outlines);
    }
  }

  void add_features(bool hides, Lying& lying) const {
    for (const SeenFace& face : faces_) {
      if (face.is_wall() || is_side(face) || (is_level(face) && !hides)) continue;
      lying.unseen_faces += moments_of(face.face);
      const bool spans = face.high - face.low >= sides_.thickness - tolerance_;
      if (!is_level(face)) lying.features.insert(feature_of(face.face, sides_.up, spans));
    }
    const bool is_explained = lying.features.contains(Feature::edge_hole) ||
                              lying.features.contains(Feature::slanted_hole);
    if (has_void_) {
      lying.features.insert(Feature::closed_void);
    } else if (hides && !is_explained) {
      lying.features.insert(Feature::undercut);
    }
  }

  Sides sides_;
  Pose frame_;
  Projection projection_;
  bool has_void_;
  double tolerance_ = 0;  ///< Points, curves and heights that are this near are the same.
  std::vector<SeenFace> faces_;
  Region up_, down_;  ///< Of all the faces.
};

}  // namespace

double volume_within(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return mesh_volume(*mesh);
  GProp_GProps mass;
  BRepGProp::VolumeProperties(std::get<TopoDS_Shape>(body.geometry), mass);
  return mass.Mass();
}

std::optional<Lying> lay(const TopoDS_Shape& solid, const Sides& sides) {
  const double volume = volume_within({"", solid});
  const SolidView view(volume < 0 ? solid.Reversed() : solid, sides);
  if (!view.is_between_sides()) return {};
  if (auto lying = view.lying(std::abs(volume))) return lying;

  const double deflection = 5 * fit_tolerance(sides.size);
  std::optional<Lying> meshed = lay(closed_mesh(triangulate({"", solid}, deflection)), sides);
  if (!meshed) return {};
  meshed->shape.thickness = sides.thickness;
  meshed->shape.deviation += deflection;
  meshed->features.insert(Feature::damage);
  return with_arcs(std::move(*meshed), 2 * deflection);
}

}  // namespace orbpack::profiling
