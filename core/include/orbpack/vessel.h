#pragma once

#include <optional>
#include <vector>

#include "orbpack/mesh.h"

namespace orbpack {

/// What closes one opening of a vessel.
struct Lid {
  std::vector<Vec3> rim;
  Vec3 normal;  ///< Of unit length, out of the vessel.
  bool flat;
};

/// The space that a vessel holds.
struct Hold {
  /// Closed and facing outward: the vessel's own triangles, cut off at the rims, and the lids.
  /// What merely stands in the space, or cuts through its wall, is not part of this.
  Mesh wall;
  double volume = 0;    ///< Within `wall`.
  double openness = 0;  ///< The share of the area of `wall` that is lids.
  std::vector<Lid> lids;
  Mesh lid_triangles;
  /// The mesh's barriers, and of a sheet the triangles that are not in `wall`, as a baffle's.
  Mesh strays;
  /// How many hollows of some size are left out for being unlike the largest.
  std::size_t left_out = 0;
  /// Its size beside the vessel: by volume for a solid, and by area for a sheet.
  double relative_size = 0;
};

enum class VesselWall {
  solid,  ///< The mesh is closed and faces outward.
  sheet,  ///< The mesh is welded, and is the wall itself.
};

/// Closes each opening of a vessel at its rim, however the vessel is turned. A lid is flat, in the
/// last plane where the wall still closes around the opening, or it spans a sharp edge that no
/// plane follows. The hold is the largest hollow, with those like it, as in an ice tray. Nothing if
/// there is no hollow.
std::optional<Hold> hold_of(const Mesh& vessel, VesselWall wall);

/// The hold of a vessel that leaks through cracks, as one made of convex pieces does.
struct SealedHold {
  /// Its wall is traced on a grid, and may stray into the material. It lists no lids and no strays.
  Hold hold;
  double crack_width;  ///< What is narrower counts as closed.
};

/// Seals wider and wider cracks, up to about a fifth of the vessel's size, while it holds much less
/// than it shelters. Nothing unless it then holds clearly more than `capacity`.
std::optional<SealedHold> sealed_hold_of(const Container& material, double capacity);

/// A quick and rough estimate of the volume that a shape's material surrounds, from a few thousand
/// lines. It tells whether `hold_of` is worth its time.
double sheltered_volume(const Container& material);

/// The part of a closed mesh that lies below a height, closed there. Nothing if it cannot be
/// closed.
std::optional<Mesh> mesh_below(const Mesh& closed, double level);

}  // namespace orbpack
