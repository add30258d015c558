#pragma once

#include <cstdint>
#include <vector>

#include "orbpack/mesh_tools.h"
#include "orbpack/vessel.h"

namespace orbpack::vessel {

using Index = std::uint32_t;
inline constexpr Index absent = UINT32_MAX;

/// A vessel's surface as the air meets it, in half-edges: a closed manifold whose faces look into
/// the air. An open shell has a face on each side of a triangle, joined at its border. The twin of
/// half-edge h is h ^ 1, and its face lies to its left.
class Skin {
 public:
  /// Throws InputError if a solid wall is not closed.
  Skin(const Mesh& mesh, VesselWall wall);

  Index halves() const { return halves_.size(); }
  Index from(Index h) const { return halves_[h].from; }
  Index to(Index h) const { return from(h ^ 1); }
  Index next(Index h) const { return halves_[h].next; }
  /// The next half-edge that leaves the same vertex.
  Index turn(Index h) const { return next(h ^ 1); }
  /// Whether h is the one half-edge that stands for its face.
  bool leads(Index h) const { return h < next(h) && h < next(next(h)); }
  /// Twice the number of the mesh's triangle that h's face lies on, plus 1 on its back.
  Index side(Index h) const { return halves_[h].side; }
  /// Whether h is on the border of an open shell.
  bool is_border(Index h) const { return side(h) / 2 == side(h ^ 1) / 2; }
  /// The vertices of h's face, turned away from the air.
  Facet back_of(Index h) const { return {to(h), from(h), to(next(h))}; }

  const std::vector<Vec3>& points() const { return points_; }
  const Vec3& tail(Index h) const { return points_[from(h)]; }
  const Vec3& head(Index h) const { return points_[to(h)]; }
  /// Its length is twice the area of h's face.
  Vec3 normal(Index h) const { return (head(h) - tail(h)).cross(head(next(h)) - tail(h)); }

  const Bounds& bounds() const { return bounds_; }
  /// Points that are closer than this to a plane lie in it, but for the rounding of a file.
  double tolerance() const { return tolerance_; }

  /// Puts a new vertex on an edge. Half-edge h then ends there, and no other changes its number.
  void split(Index h, const Vec3& point);
  /// Another piece of the edge that h was part of before any split, or `absent` after the last.
  Index sibling(Index h) const { return siblings_[h / 2]; }

 private:
  struct Half {
    Index from = absent;
    Index next = absent;
    Index side = absent;
  };

  void link_faces(const Mesh& mesh);
  void part_vertices(const Mesh& mesh);

  std::vector<Half> halves_;
  std::vector<Index> siblings_;
  std::vector<Vec3> points_;
  Bounds bounds_;
  double tolerance_ = 0;
};

}  // namespace orbpack::vessel
