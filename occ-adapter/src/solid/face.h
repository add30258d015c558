#pragma once

#include "solid/elementary.h"
#include "solid/patch.h"
#include "solid/quadrature.h"

namespace orbpack {

/// Integrals over a part of a wall. Those of the whole give the solid's own, by the divergence
/// theorem: here, volume and moment are those of the cone from an apex.
struct Integrals {
  double surface = 0;
  Vec3 area = Vec3::Zero();  ///< Of the outward normal.
  double volume = 0;
  Vec3 moment = Vec3::Zero();  ///< About the apex.

  void operator+=(const Integrals& more) {
    surface += more.surface;
    area += more.area;
    volume += more.volume;
    moment += more.moment;
  }
};

/// A face of a solid, copied out of OpenCASCADE into patches. These are its pieces, as in Wall.
class Face {
 public:
  Face(const TopoDS_Face& face, const Accuracy& accuracy, double doubt);

  std::size_t size() const { return tiles_.size(); }
  bool is_elementary() const { return elementary_.has_value(); }

  void reverse() { inward_ = -inward_; }
  /// A line from a point well within the face, along the normal that its orientation calls outward.
  /// Each share from 0 to 1 gives another, or none.
  std::optional<Line> outward_line(double share) const;

  const Extent& extent(std::size_t piece) const { return tiles_[piece].extent; }
  void approach(std::size_t piece, const Vec3& x, Nearest& nearest) const;
  /// Any piece of an elementary face answers for all of it.
  double touch(std::size_t piece, const Touching& touching, Vec2& hint) const;
  bool pierce(std::size_t piece, const Line& line, std::vector<Hit>& hits) const;
  Integrals integrals(std::size_t piece, const Vec3& apex) const;
  /// Good to a few percent.
  double solid_angle(std::size_t piece, const Vec3& x) const;

 private:
  struct Tile {
    Patch patch;
    Extent extent;
    bool whole;    ///< It lies within the trim, and well away from the outline.
    bool creased;  ///< The surface has a kink along its border.
  };
  struct Tiler;

  bool holds(const Tile& tile, const Vec2& local) const {
    return tile.whole || trim_.contains(tile.patch.parameters(local));
  }

  template <class Add>
  void integrate(const Tile& tile, const Rectangle& part, GaussRule along_u, GaussRule along_v,
                 const Add& add) const;
  double solid_angle(const Tile& tile, const Rectangle& part, const Vec3& x, int depth) const;

  Trim trim_;
  std::optional<Elementary> elementary_;
  double inward_;  ///< The sign that turns ∂u × ∂v into the solid.
  double doubt_;   ///< See WallFacts.
  std::vector<Tile> tiles_;
};

}  // namespace orbpack
