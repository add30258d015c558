#include "orbpack/measures.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "containers/mesh/connections.h"

namespace orbpack {

double top_of(const Packing& packing, int axis) {
  double top = -HUGE_VAL;
  for (std::size_t k = 0; k < packing.centers.size(); ++k) {
    top = std::max(top, packing.centers[k][axis] + packing.radius_of(k));
  }
  return top;
}

double share_below(const Container& container, int axis, double level, int lines) {
  const Bounds box = container.bounds();
  double below = 0;
  double all = 0;
  std::vector<double> crossings;
  for (int line = 0; line < lines; ++line) {
    Vec3 place = Vec3::Zero();
    place[(axis + 1) % 3] = (line + 0.5) / lines;
    place[(axis + 2) % 3] = std::fmod(0.5 + line * std::numbers::phi, 1);
    Vec3 origin = box.min() + box.sizes().cwiseProduct(place);
    origin[axis] = level;
    container.crossings(origin, Vec3::Unit(axis), crossings);
    for (std::size_t k = 1; k < crossings.size(); k += 2) {
      all += crossings[k] - crossings[k - 1];
      below += std::min(crossings[k], 0.0) - std::min(crossings[k - 1], 0.0);
    }
  }
  return below > 0 ? below / all : 1;
}

std::vector<std::uint32_t> pieces_of_vertices(const Mesh& mesh) {
  DisjointSets sets(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    sets.join(a, b);
    sets.join(a, c);
  }
  return Grouping(sets, mesh.vertices.size()).groups;
}

}  // namespace orbpack
