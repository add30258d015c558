#pragma once

#include <optional>
#include <string>

#include "orbpack/certify.h"
#include "orbpack/container.h"
#include "orbpack/options.h"
#include "orbpack/packing.h"

namespace orbpack {

/// The stack of layers that a packing was cut from.
struct LatticePose {
  std::string stacking;  ///< "fcc", "hcp", "barlow", the sequence asked for, or a square stacking.
  std::string layers;    ///< A letter for each layer that the container may reach, bottom to top.
  Pose pose;  ///< Layers are normal to its z axis; its origin, in the first, is an A node.
};

struct Summary {
  StopReason reason = StopReason::effort_spent;
  double seconds = 0;
  double seconds_to_best = 0;  ///< When the result last gained more than rounding.
  /// Set when the centers are nodes of a stack, unmoved.
  std::optional<LatticePose> lattice;
  Stages stages{};
};

struct Result {
  Packing packing;
  Summary summary;
  Certificate certificate{};
  std::optional<double> length{};  ///< With `along`: see `length_along`.
};

/// The best packing found for the options' goal, certified. A radius that was asked for is returned
/// exactly. Throws InputError, DoesNotFit, or Cancelled when stopped before the goal was met.
Result pack(const Container& container, const Options& options);

struct Stock {
  double scale = 1;  ///< About the container's centroid: see `scaled`.
  Packing packing;   ///< In the scaled container.
  Summary summary;
  Certificate certificate{};
};

/// The smallest scaled copy found of the container that holds `options.count` balls of
/// `options.radius`, or else `options.sizes`, certified. Gap and margin are not scaled.
/// `options.start` may be a packing in any scaled copy. Throws as `pack` does.
Stock smallest_stock(const Container& container, const Options& options);

/// From the container's low end along an axis, 0 to 2, to the far side of the last ball, plus the
/// margin.
double length_along(const Container& container, const Packing& packing, int axis, double margin);

/// The largest ball found that fits, after a short search.
Ball largest_ball(const Container& container);

}  // namespace orbpack
