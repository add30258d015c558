#include "containers/mesh/lid.h"

#include "containers/mesh/triangle.h"

namespace orbpack {
namespace {

/// The search takes cubic time: about 10 ms for this many vertices.
constexpr std::size_t longest_whole_path = 160;

/// All lids of a flat hole have one area. The small terms prefer short edges, and shun needles.
double lid_cost(const Triangle& triangle) {
  const double edges = (triangle.b - triangle.a).squaredNorm() +
                       (triangle.c - triangle.b).squaredNorm() +
                       (triangle.a - triangle.c).squaredNorm();
  const double area = triangle.area();
  return area + (area < 1e-6 * edges ? 1e-3 : 1e-6) * edges;
}

/// The lids of the two parts of a path, on either side of a short chord across it.
std::vector<Facet> lid_in_halves(const Mesh& mesh, std::span<const std::uint32_t> path) {
  const std::size_t n = path.size();
  const std::size_t stride = n / longest_whole_path;
  std::tuple<double, std::size_t, std::size_t> best{HUGE_VAL, 0, 0};
  for (std::size_t i = 0; i < n; i += stride) {
    for (std::size_t j = i + n / 4; j < std::min(n, i + 3 * n / 4); ++j) {
      best =
          std::min(best, {(mesh.vertices[path[i]] - mesh.vertices[path[j]]).squaredNorm(), i, j});
    }
  }
  const auto [length, first, last] = best;
  std::vector<std::uint32_t> rest(path.begin(), path.begin() + first + 1);
  rest.insert(rest.end(), path.begin() + last, path.end());
  std::vector<Facet> lid = least_lid(mesh, path.subspan(first, last - first + 1));
  append(lid, least_lid(mesh, rest));
  return lid;
}

}  // namespace

std::vector<Facet> least_lid(const Mesh& mesh, std::span<const std::uint32_t> path) {
  const std::size_t n = path.size();
  if (n > longest_whole_path) return lid_in_halves(mesh, path);

  // For the part of the path from i to j: the least cost, and the apex of the triangle on i and j.
  std::vector<std::pair<double, std::size_t>> table(n * n);
  const auto best = [&](std::size_t i, std::size_t j) -> auto& { return table[i * n + j]; };
  for (std::size_t j = 2; j < n; ++j) {
    for (std::size_t i = j - 1; i-- > 0;) {
      best(i, j).first = HUGE_VAL;
      for (std::size_t k = i + 1; k < j; ++k) {
        const double cost = lid_cost(Triangle(mesh, {path[i], path[k], path[j]}));
        best(i, j) = std::min(best(i, j), {best(i, k).first + cost + best(k, j).first, k});
      }
    }
  }
  std::vector<Facet> lid;
  for (std::vector<std::pair<std::size_t, std::size_t>> parts{{0, n - 1}}; !parts.empty();) {
    const auto [i, j] = parts.back();
    parts.pop_back();
    if (j - i < 2) continue;
    const std::size_t k = best(i, j).second;
    lid.push_back({path[i], path[k], path[j]});
    parts.insert(parts.end(), {{i, k}, {k, j}});
  }
  return lid;
}

}  // namespace orbpack
