#pragma once

#include <optional>

#include "orbpack/polygon.h"

// Operations on regions of lines and arcs.

namespace orbpack {

/// As `clipped` for polygons. What is left of an arc is that arc still.
std::vector<Region> clipped(const Region& first, Boolean operation, const Region& second);

/// The same for regions whose points may be off by `noise`. What is that near is taken as one.
std::vector<Region> clipped_within(const Region& first, Boolean operation, const Region& second,
                                   double noise);

/// The points within `distance` of the region. A negative one shrinks it.
std::vector<Region> offset(const Region& region, double distance);

/// Few lines and arcs that pass within `tolerance` of a polyline, through some of its points. They
/// keep its ends and its sharp corners.
std::vector<Vertex> fit_arcs(std::span<const Vec2> points, bool closed, double tolerance);

/// The same loop with no segment shorter than `tolerance`, and with one for each run along a line
/// or an arc. A whole circle becomes a `circle_loop`, in its own direction. A loop that
/// shrinks to a point becomes empty.
Loop simplified(const Loop& loop, double tolerance);

struct Circle {
  Vec2 center;
  double radius;
};

std::optional<Circle> as_circle(const Loop& loop);

/// Every pose that takes the first profile onto the second within `tolerance`, pockets and marks
/// included, the least turn first. Reflections are tried if `may_mirror`, and come last. Of the
/// endless turns of a disk it gives the quarter turns.
std::vector<Pose2> congruences(const Profile& first, const Profile& second, double tolerance,
                               bool may_mirror);

}  // namespace orbpack
