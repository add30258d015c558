#include "containers/mesh/sides.h"

#include <algorithm>
#include <numeric>

namespace orbpack {

MeshEdges::MeshEdges(const Mesh& mesh) {
  // A counting sort by the lower vertex leaves only a few sides to sort at each.
  std::vector<std::uint32_t> start(mesh.vertices.size() + 1);
  for (const auto& corners : mesh.triangles) {
    for (int k = 0; k < 3; ++k) ++start[std::min(corners[k], corners[(k + 1) % 3])];
  }
  std::inclusive_scan(start.begin(), start.end(), start.begin());
  sides_.resize(start.back());
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    for (int k = 0; k < 3; ++k) {
      const std::uint32_t from = mesh.triangles[t][k];
      const std::uint32_t to = mesh.triangles[t][(k + 1) % 3];
      sides_[--start[std::min(from, to)]] = {std::min(from, to), std::max(from, to), t, from < to};
    }
  }
  for (std::size_t v = 0; v < mesh.vertices.size(); ++v) {
    std::ranges::sort(sides_.begin() + start[v], sides_.begin() + start[v + 1], {},
                      [](const Side& side) { return std::pair(side.high, side.triangle); });
  }
}

}  // namespace orbpack
