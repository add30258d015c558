#pragma once

#include "pack/soft/sites.h"

namespace orbpack {

enum class Start {
  scattered,  ///< At random.
  symmetric,  ///< At random, in orbits of some of the container's symmetries.
  crystal,    ///< Nodes of a stack in a random pose.
  aligned,    ///< Nodes of a stack that follows the container's faces or axes.
};

/// About `count` soft balls of about `radius`. A regular arrangement often needs a few more or
/// fewer; it should come to rest as it is, before it is given vacancies or extra balls.
Packing make_start(const Context& context, const Sites& sites, Start kind, std::size_t count,
                   double radius, Random& random, Work& work);

}  // namespace orbpack
