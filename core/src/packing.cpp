#include "orbpack/packing.h"

#include <algorithm>

namespace orbpack {

Packing mixed_packing(std::vector<Vec3> centers, std::vector<double> radii) {
  if (radii.empty()) return {0, std::move(centers)};
  const double greatest = std::ranges::max(radii);
  // A wrong number of radii is kept, for `certify` to refuse.
  const auto is_greatest = [&](double radius) { return radius == greatest; };
  if (radii.size() == centers.size() && std::ranges::all_of(radii, is_greatest)) radii.clear();
  return {greatest, std::move(centers), std::move(radii)};
}

double ball_volume(const Packing& packing) {
  if (!packing.mixed()) {
    return static_cast<double>(packing.centers.size()) * ball_volume(packing.radius);
  }
  double volume = 0;
  for (const double radius : packing.radii) volume += ball_volume(radius);
  return volume;
}

}  // namespace orbpack
