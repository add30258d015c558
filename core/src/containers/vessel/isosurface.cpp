// Marching tetrahedra (Doi and Koide, 1991), on the six that share the diagonal of each cell.

#include "containers/vessel/isosurface.h"

#include <algorithm>
#include <map>

#include "containers/mesh/triangle.h"

namespace orbpack::vessel {
namespace {

/// No vertex is nearer to a node than this share of its edge, so that no triangle collapses.
constexpr double least_edge_share = 0.02;

class Marcher {
 public:
  Marcher(const std::function<double(const Vec3&)>& field, const Bounds& box, double cell)
      : origin_(box.min().array() - cell),
        cell_(cell),
        counts_((box.sizes() / cell).array().ceil().cast<int>() + 3),
        strides_{1, counts_.x(), counts_.x() * counts_.y()},
        values_(counts_.prod()) {
    // Two cells from the surface only the sign matters, and the node before may tell that.
    for (int node = 0; node < counts_.prod(); ++node) {
      const double before = node % counts_.x() == 0 ? 0 : values_[node - 1];
      values_[node] =
          std::abs(before) > 3 * cell ? before - std::copysign(cell, before) : field(place(node));
    }
  }

  Mesh mesh() && {
    for (int node = 0; node < counts_.prod(); ++node) {
      if ((indices(node) + 1 == counts_).any()) continue;
      std::array axes{0, 1, 2};
      do {
        const int second = node + strides_[axes[0]];
        const int third = second + strides_[axes[1]];
        cut({node, second, third, third + strides_[axes[2]]});
      } while (std::ranges::next_permutation(axes).found);
    }
    return std::move(mesh_);
  }

 private:
  using Edge = std::pair<int, int>;  ///< From a node inside to one outside.

  Eigen::Array3i indices(int node) const {
    return {node % counts_.x(), node / strides_[1] % counts_.y(), node / strides_[2]};
  }
  Vec3 place(int node) const { return origin_ + cell_ * indices(node).cast<double>().matrix(); }

  void cut(std::array<int, 4> nodes) {
    const auto is_inside = [&](int node) { return values_[node] > 0; };
    const auto inside = std::partition(nodes.begin(), nodes.end(), is_inside) - nodes.begin();
    const auto [a, b, c, d] = nodes;
    if (inside == 1) add({a, b}, {a, c}, {a, d});
    if (inside == 3) add({a, d}, {b, d}, {c, d});
    if (inside != 2) return;
    add({a, c}, {a, d}, {b, d});
    add({a, c}, {b, c}, {b, d});
  }

  void add(const Edge& first, const Edge& second, const Edge& third) {
    Facet corners{vertex_on(first), vertex_on(second), vertex_on(third)};
    const Vec3 outward = place(first.second) - place(first.first);
    if (Triangle(mesh_, corners).normal().dot(outward) < 0) std::swap(corners[1], corners[2]);
    mesh_.triangles.push_back(corners);
  }

  std::uint32_t vertex_on(const Edge& edge) {
    const auto [entry, is_new] = vertices_.try_emplace(edge, mesh_.vertices.size());
    if (is_new) {
      const auto [in, out] = edge;
      const double share = std::clamp(values_[in] / (values_[in] - values_[out]), least_edge_share,
                                      1 - least_edge_share);
      mesh_.vertices.emplace_back(place(in) + share * (place(out) - place(in)));
    }
    return entry->second;
  }

  Vec3 origin_;
  double cell_;
  Eigen::Array3i counts_;
  std::array<int, 3> strides_;
  std::vector<double> values_;
  std::map<Edge, std::uint32_t> vertices_;
  Mesh mesh_;
};

}  // namespace

Mesh isosurface(const std::function<double(const Vec3&)>& field, const Bounds& box, double cell) {
  return Marcher(field, box, cell).mesh();
}

}  // namespace orbpack::vessel
