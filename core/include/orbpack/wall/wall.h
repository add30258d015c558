#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "orbpack/container.h"
#include "orbpack/wall/cone.h"
#include "orbpack/wall/line.h"

// For a container whose wall is made of pieces, as a solid's is of faces: describe the pieces, and
// `make_wall_container` searches them.

namespace orbpack {

/// Where a piece of a wall lies, and from which directions it can be locally nearest.
struct Extent {
  Bounds box;
  Cone normals;

  /// How far x must at least move before the piece can give it a contact within `reach`.
  double slack(const Vec3& x, double reach) const {
    const double beyond = box.exteriorDistance(x) - reach;
    return std::max(beyond, normals.distance(x - box.center()) - box.sizes().norm() / 2);
  }
};

/// The nearest point of a wall so far.
struct Nearest {
  double distance = std::numeric_limits<double>::infinity();
  Vec3 point = Vec3::Zero();
  Vec3 inward = Vec3::Zero();  ///< A normal there, if that tells the side; otherwise zero.

  void offer(const Vec3& x, const Vec3& candidate, const Vec3& its_inward = Vec3::Zero()) {
    if (const double d = (x - candidate).norm(); d < distance) *this = {d, candidate, its_inward};
  }
};

/// A search for the contacts of a point inside.
struct Touching {
  const Vec3& x;
  double reach;
  std::vector<Contact>& found;

  void add(const Vec3& point, double distance) const {
    if (distance < reach && distance > 0)
      found.push_back({point, (x - point) / distance, distance});
  }
};

/// Where a line passes through a wall.
struct Hit {
  double t;
  int sense;  ///< 1 inward, -1 outward, 0 if not known.
};

/// A closed wall in numbered pieces, each simple enough to be searched locally. Immutable.
class Wall {
 public:
  virtual ~Wall() = default;

  virtual std::vector<Extent> extents() const = 0;

  /// Offers the piece's nearest point to x.
  virtual void approach(std::uint32_t piece, const Vec3& x, Nearest& nearest) const = 0;

  /// The piece whose `touch` finds the contacts of this one. Several may share it.
  virtual std::uint32_t delegate(std::uint32_t piece) const { return piece; }

  /// Adds the piece's contacts, and returns its slack (see Extent::slack). `hint` starts as zero,
  /// and is the piece's to keep between the calls for one moving point.
  virtual double touch(std::uint32_t piece, const Touching& touching, Vec2& hint) const = 0;

  /// Adds the line's hits on the piece. False if one is too near an edge to be trusted.
  virtual bool pierce(std::uint32_t piece, const Line& line, std::vector<Hit>& hits) const = 0;

  /// Whether the piece bounds nothing, and only keeps off the points that are inside.
  virtual bool is_barrier(std::uint32_t /*piece*/) const { return false; }

  /// Whether the next two are given. Container::encloses then takes the winding number from them.
  virtual bool winds() const { return false; }
  /// The integral of the piece's outward normal.
  virtual Vec3 area(std::uint32_t /*piece*/) const { return Vec3::Zero(); }
  /// The angle that the piece subtends at x, positive from its inner side. It may be rough.
  virtual double solid_angle(std::uint32_t /*piece*/, const Vec3& /*x*/) const { return 0; }
};

/// What a container tells of its wall without asking the pieces.
struct WallFacts {
  Traits traits;
  double volume;
  Vec3 centroid;
  /// How near to an edge a hit is in doubt. A line with such a hit is moved a few times as far.
  double doubt;
};

/// The oracle of the shape that a wall encloses.
std::shared_ptr<const Container> make_wall_container(std::unique_ptr<const Wall> wall,
                                                     const WallFacts& facts);

}  // namespace orbpack
