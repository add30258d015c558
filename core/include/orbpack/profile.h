#pragma once

#include <span>
#include <string>
#include <vector>

#include "orbpack/geometry.h"

// Flat parts, as regions of lines and arcs in the plane. They are seen from above.

namespace orbpack {

/// A corner of a polyline, as DXF has it.
struct Vertex {
  Vec2 point;
  /// The tangent of a quarter of the angle of the arc to the next vertex, positive if that runs
  /// counterclockwise. It is 0 for a line.
  double bulge = 0;
};

/// A closed polyline. A circle is two half circles.
using Loop = std::vector<Vertex>;

/// Loops that do not cross, with the material on their left: outlines run counterclockwise, and
/// holes clockwise.
using Region = std::vector<Loop>;

/// What is milled to a depth, and not through.
struct Pocket {
  enum class Side { top, bottom };

  Region region;  ///< It may reach to the part's edge, as a dado does.
  double depth = 0;
  Side side = Side::top;
};

/// A line that travels with its part and is not cut, as for engraving or bending.
struct Mark {
  std::vector<Vertex> path;
  bool closed = false;
  std::string layer;  ///< In the drawing that it came from.
};

struct Profile {
  Region region;  ///< The silhouette, less the through holes.
  std::vector<Pocket> pockets = {};
  std::vector<Mark> marks = {};
};

/// A flat solid: it lies within its profile, from z = 0 to its thickness.
struct FlatShape {
  Profile profile;
  double thickness = 0;
  Pose frame = Pose::Identity();  ///< From the profile's coordinates to the solid's.
  double deviation = 0;           ///< How far arcs that stand for other curves may be from them.
};

/// One line or arc of a polyline.
struct Segment {
  Vec2 from, to;
  double bulge = 0;

  bool is_arc() const { return bulge != 0; }
  /// The angle through which it turns, counterclockwise.
  double sweep() const;
  /// Of an arc.
  Vec2 center() const;
  double radius() const;

  double length() const;
  /// The point and the unit tangent at a share of its length.
  Vec2 point(double share) const;
  Vec2 tangent(double share) const;
  /// The share of its length at which it comes nearest to x.
  double nearest(const Vec2& x) const;
  double distance(const Vec2& x) const { return (point(nearest(x)) - x).norm(); }
  Bounds2 bounds() const;
};

inline double cross(const Vec2& a, const Vec2& b) { return a.x() * b.y() - a.y() * b.x(); }
/// Turned by a right angle, counterclockwise.
inline Vec2 left_of(const Vec2& v) { return {-v.y(), v.x()}; }
inline bool is_mirrored(const Pose2& pose) { return pose.linear().determinant() < 0; }

std::vector<Segment> segments_of(std::span<const Vertex> path, bool closed = true);
std::vector<Segment> segments_of(const Region& region);

Loop rectangle_loop(const Bounds2& box);
Loop circle_loop(const Vec2& center, double radius);
Loop polygon_loop(std::span<const Vec2> corners);

/// The same loop, run the other way.
Loop reversed(const Loop& loop);

/// Negative for a hole.
double area_of(const Loop& loop);
double area_of(const Region& region);
double length_of(const Region& region);
Bounds2 bounds_of(const Loop& loop);
Bounds2 bounds_of(const Region& region);

/// How often the loop winds around x, counterclockwise. On the loop it is that of either side.
int winding(const Loop& loop, const Vec2& x);
bool contains(const Region& region, const Vec2& x);

/// In a mirror image, loops keep the material on their left, and pockets change sides.
Region moved(const Pose2& pose, Region region);
Profile moved(const Pose2& pose, Profile profile);

}  // namespace orbpack
