#pragma once

#include <span>

#include "kernels/clusters.h"
#include "orbpack/container.h"

namespace orbpack {

struct Push {
  Penalty penalty;
  Vec3 force = Vec3::Zero();  ///< Half the energy's gradient, negated.
};

inline Push push_of(const Contact& contact, double reach) {
  const double overlap = std::max(0.0, reach - contact.distance);
  return {{overlap * overlap, 2 * overlap}, overlap * contact.normal};
}

/// The wall's penalty on one ball that should keep `reach` from its contacts.
///
/// Contacts at right angles or wider each add their squared overlap. Closer ones share: the energy
/// is the squared length of the least move that clears them all. So it does not jump when a contact
/// splits in two, as at a mesh's edge, and a contact that is listed twice counts once.
Push push_of(std::span<const Contact> contacts, double reach);

}  // namespace orbpack
