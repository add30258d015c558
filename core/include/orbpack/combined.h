#pragma once

#include <memory>
#include <vector>

#include "orbpack/container.h"

// Containers that are made of others, and answer by asking them. Inside, distances are as exact as
// theirs. Where the parts overlap, volumes are integrated along lines, to about 1e-3.

namespace orbpack {

/// All of the parts, of which there is at least one. A ball fits if it fits one of them.
std::shared_ptr<const Container> united(std::vector<std::shared_ptr<const Container>> parts);

/// What lies in both. Its volume may be 0.
std::shared_ptr<const Container> common(std::shared_ptr<const Container> container,
                                        std::shared_ptr<const Container> limit);

/// What the obstacles, of which there is at least one, leave of the container. Its volume may be 0,
/// and its bounds are the container's.
std::shared_ptr<const Container> without(std::shared_ptr<const Container> container,
                                         std::vector<std::shared_ptr<const Container>> obstacles);

/// The space that the barriers close off, given a sketch of it. The sketch only tells inside from
/// outside, and all distances within it are to the barriers.
std::shared_ptr<const Container> fenced(std::shared_ptr<const Container> sketch,
                                        std::vector<std::shared_ptr<const Container>> barriers);

/// The share of about a thousand points, spread over `inner`, that lie in `outer` or within
/// `tolerance` of it.
double share_within(const Container& inner, const Container& outer, double tolerance);

}  // namespace orbpack
