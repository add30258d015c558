#pragma once

#include <memory>
#include <string>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

/// A place where the wall comes locally nearest to a point x: x = point + distance · normal.
struct Contact {
  Vec3 point;
  Vec3 normal;      ///< Of unit length, into the container.
  double distance;  ///< Negative when x is outside.
};

/// Answers Container::contacts for one point that moves in small steps, and may remember its last
/// query to do so faster. A long jump is slower but as right. Used by one thread at a time.
class Probe {
 public:
  virtual ~Probe() = default;
  virtual void contacts(const Vec3& x, double reach, std::vector<Contact>& found) = 0;
};

/// What a container may tell about itself beyond its queries.
struct Traits {
  /// "ellipsoid", "sphere", "box", "cylinder", "solid", "mesh" or a name of your own.
  std::string kind = "custom";
  /// For the first four kinds, the numbers of their constructors; otherwise empty.
  std::vector<double> dimensions;
  /// The shape's own center and axes. Lattices are tried along them.
  Pose frame = Pose::Identity();
  /// Whether distances are good to rounding. Sets the tolerance of `certify`.
  bool analytic = false;
  /// Whether the shape is known to be convex, which makes lattices faster to count.
  bool convex = false;
  /// How far the true wall may lie inside the one that the queries describe. Balls keep off it.
  double deviation = 0;
  /// Rough nanoseconds for a Probe's query near the wall. An effort is counted in these units, so
  /// this must be a fixed estimate: a measured one would make results differ between runs.
  double query_cost = 200;
};

/// The distance and boundary oracle: all that a solver knows of a shape. The shape is bounded and
/// may have any topology. A container is immutable and safe to share between threads.
class Container {
 public:
  virtual ~Container() = default;

  /// The distance from x to the wall: positive inside, negative outside.
  virtual double distance(const Vec3& x) const = 0;

  /// Replaces `found` with the contacts whose distance is below `reach`, in any order.
  ///
  /// For x inside, they are all the local minima of the distance over the wall; one that is listed
  /// twice does no harm. Where a whole circle is nearest or nearly so, as around a cylinder's axis,
  /// they are its nearest and its farthest point. For x outside, the nearest point is enough, and
  /// it is always listed, however far away.
  virtual void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const = 0;

  /// Replaces `found` with every t, ascending and of either sign, at which origin + t · direction
  /// passes through the wall. They alternate: in, out, in, out. `direction` has unit length.
  virtual void crossings(const Vec3& origin, const Vec3& direction,
                         std::vector<double>& found) const = 0;

  /// A tight axis-aligned box around the shape.
  virtual Bounds bounds() const = 0;
  virtual double volume() const = 0;

  /// The center of mass. The default integrates over a grid of lines, to about 1e-4 of the size.
  virtual Vec3 centroid() const;
  virtual Traits traits() const { return {}; }
  /// Whether x is inside, by a means that does not rest on the sign of `distance`. The certifier
  /// asks for this second opinion, away from the wall only. The default counts a line's crossings.
  virtual bool encloses(const Vec3& x) const;
  /// A probe that must not outlive this container. The default remembers nothing.
  virtual std::unique_ptr<Probe> probe() const;
};

/// The container enlarged by `factor` about the point `pivot`.
std::shared_ptr<const Container> scaled(std::shared_ptr<const Container> container, double factor,
                                        const Vec3& pivot);

}  // namespace orbpack
