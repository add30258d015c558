#include "orbpack/vessel.h"
#include "run/random.h"

namespace orbpack {

double sheltered_volume(const Container& material) {
  constexpr int points = 300;
  constexpr int lines_per_point = 8;
  // Just above a plate half of the sky is hidden, and in a shallow tray little more.
  constexpr int least_blocked_rays = lines_per_point + 1;
  if (material.traits().convex) return 0;

  const Bounds box = material.bounds();
  Random random(0);
  std::vector<double> ends;
  int sheltered = 0;
  for (int point = 0; point < points; ++point) {
    const Vec3 x = random.in(box);
    if (material.encloses(x)) continue;
    int blocked = 0;
    for (int line = 0; line < lines_per_point; ++line) {
      // Stretched as the box is, a flat tray is as deep as it is wide.
      material.crossings(x, box.sizes().cwiseProduct(random.in_cube()).normalized(), ends);
      if (!ends.empty()) blocked += (ends.front() < 0 ? 1 : 0) + (ends.back() > 0 ? 1 : 0);
    }
    if (blocked >= least_blocked_rays) ++sheltered;
  }
  return box.volume() * sheltered / points;
}

}  // namespace orbpack
