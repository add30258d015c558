#pragma once

#include "pack/soft/sites.h"

namespace orbpack {

enum class Start {
  random,
  symmetric,    ///< At random, in orbits of some of the container's symmetries.
  crystal,      ///< Nodes of a stack in a random pose.
  aligned,      ///< Nodes of a stack that follows the container's faces or axes.
  best_cut,     ///< The best cut that a search of all poses finds.
  aligned_cut,  ///< The same, of the aligned poses.
  record,       ///< The best packing so far.
  candidate,    ///< A soft packing that came near it.
};

inline std::string name_of(Start start) {
  constexpr std::array names{"random",   "symmetric",   "crystal", "aligned",
                             "best cut", "aligned cut", "record",  "candidate"};
  return names.at(static_cast<std::size_t>(start));
}

/// About `count` soft balls of about `radius`, of one of the first four kinds. A regular start
/// often has a few more or fewer, and should come to rest before it is given vacancies or extra
/// balls.
Packing make_start(const Context& context, const Sites& sites, Start kind, std::size_t count,
                   double radius, Random& random, Work& work);

}  // namespace orbpack
