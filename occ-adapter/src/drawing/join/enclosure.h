#pragma once

#include "drawing/curves/drawing.h"
#include "drawing/join/box_index.h"

namespace orbpack::drawing {

/// The piece of a segment between two shares of its length.
Segment piece_of(const Segment& segment, double from, double to);

/// Adds a segment to an open path that is empty or ends where it starts.
void extend(std::vector<Vertex>& path, const Segment& segment);

/// A region that tells quickly what lies in it.
class Enclosure {
 public:
  explicit Enclosure(const Region& region)
      : sides_(segments_of(region)), index_(sides_, &Segment::bounds) {}

  enum class Place { inside, edge, outside };

  /// The edge is `tolerance` wide to either side.
  Place place(const Vec2& x, double tolerance) const;
  /// Whether any of a few points on each segment of the curve is there.
  bool has(const Curve& curve, Place wanted, double tolerance) const;
  bool holds(const Curve& curve, double tolerance) const {
    return !has(curve, Place::outside, tolerance);
  }

  /// The stretches of a curve that are inside.
  std::vector<std::vector<Vertex>> clip(const Curve& curve, double tolerance) const;

  /// For each side of the region, whether it meets one that is not next to it in its loop.
  std::vector<bool> contacts() const;

 private:
  std::vector<Segment> sides_;
  BoxIndex index_;
};

/// A loop that may cross itself, as the counterclockwise outlines and clockwise holes of what it
/// encloses. Loops at its corners, which some programs draw for the width of the cut, are dropped.
Region untangled(Loop loop);

}  // namespace orbpack::drawing
