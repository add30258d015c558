// Surfaces that keep apart overlap only if one lies in the other, which one vertex tells. Surfaces
// that touch may still be clear, as stacked boxes are. There each triangle is cut along the others
// that touch it. Every piece is then wholly in the other body or wholly out, and its middle tells.

#include "certify/nest/clearance.h"

#include <algorithm>
#include <map>

#include "orbpack/measures.h"
#include "parts/part_surface.h"

namespace orbpack::checking {
namespace {

using Piece = std::vector<Vec3>;

std::vector<Corners> triangles_of(const Mesh& mesh) {
  std::vector<Corners> triangles;
  triangles.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    triangles.push_back({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
  }
  return triangles;
}

/// Cuts a convex piece along a triangle's plane, and returns the part that it loses, if any.
Piece cut_off(Piece& piece, const Corners& knife, double touch) {
  if (bounds_of(piece).exteriorDistance(box_of(knife)) > touch) return {};
  const Vec3 normal = unit_normal(knife);
  const auto height = [&](const Vec3& x) { return normal.dot(x - knife[0]); };
  const auto [lowest, highest] = std::ranges::minmax(piece, {}, height);
  if (height(lowest) > -touch || height(highest) < touch) return {};

  Piece below;
  Piece above;
  for (std::size_t k = 0; k < piece.size(); ++k) {
    const Vec3& from = piece[k];
    const Vec3& to = piece[(k + 1) % piece.size()];
    (height(from) < 0 ? below : above).push_back(from);
    if ((height(from) < 0) == (height(to) < 0)) continue;
    const Vec3 crossing = from + height(from) / (height(from) - height(to)) * (to - from);
    below.push_back(crossing);
    above.push_back(crossing);
  }
  piece = std::move(below);
  return above;
}

/// How deep one body's surface is in another, beyond `touch`; 0 if it is not.
struct Intrusion {
  const Matter& guest;
  const Matter& host;
  Pose to_host;
  double touch;

  double at(const Vec3& x) const {
    const double depth = host.depth(to_host * x);
    return depth > touch ? depth : 0;
  }

  /// On the host's surface, the two may lie on the same side of it, as two copies in one place do.
  double at(const Piece& piece, const Vec3& normal) const {
    Vec3 middle = Vec3::Zero();
    for (const Vec3& x : piece) middle += x / piece.size();
    const double depth = host.depth(to_host * middle);
    if (std::abs(depth) > touch) return std::max(depth, 0.0);
    for (const double step : {-4 * touch, 4 * touch}) {
      const Vec3 x = middle + step * normal;
      if (at(x) > 0 && guest.depth(x) > 2 * touch) return 4 * touch;
    }
    return 0;
  }

  double of_anchors() const {
    double deepest = 0;
    for (const Vec3& x : guest.anchors) deepest = std::max(deepest, at(x));
    return deepest;
  }

  /// For each of the guest's triangles, those of the host's that touch it.
  double of(const std::map<std::uint32_t, std::vector<std::uint32_t>>& touched) const {
    const Pose to_guest = to_host.inverse();
    for (const auto& [number, knives] : touched) {
      const Corners& triangle = guest.tree.triangles()[number];
      std::vector<Piece> pieces{{triangle.begin(), triangle.end()}};
      for (const std::uint32_t other : knives) {
        const Corners knife = moved(to_guest, host.tree.triangles()[other]);
        for (std::size_t k = pieces.size(); k-- > 0;) {
          Piece lost = cut_off(pieces[k], knife, touch);
          if (!lost.empty()) pieces.push_back(std::move(lost));
        }
      }
      double deepest = 0;
      for (const Piece& piece : pieces)
        deepest = std::max(deepest, at(piece, unit_normal(triangle)));
      if (deepest > 0) return deepest;
    }
    return 0;
  }
};

}  // namespace

Matter::Matter(const Mesh& surface, std::function<double(const Vec3&)> depth_of)
    : tree(triangles_of(surface)),
      depth(std::move(depth_of)),
      axes{Vec3::UnitX(), Vec3::UnitY(), Vec3::UnitZ()} {
  const std::vector<std::uint32_t> piece_of = pieces_of_vertices(surface);
  std::vector<bool> anchored(piece_of.size());
  for (const auto& triangle : surface.triangles) {
    if (!anchored[piece_of[triangle[0]]]) anchors.push_back(surface.vertices[triangle[0]]);
    anchored[piece_of[triangle[0]]] = true;
  }

  constexpr std::size_t most_axes = 6;
  std::vector<Corners> largest(std::min(tree.triangles().size(), 4 * most_axes));
  std::ranges::partial_sort_copy(tree.triangles(), largest, [](const Corners& a, const Corners& b) {
    return (a[1] - a[0]).cross(a[2] - a[0]).squaredNorm() >
           (b[1] - b[0]).cross(b[2] - b[0]).squaredNorm();
  });
  for (const Corners& triangle : largest) {
    const Vec3 normal = unit_normal(triangle);
    const auto same = [&](const Vec3& axis) { return axis.cross(normal).norm() < 1e-12; };
    if (axes.size() < most_axes && std::ranges::none_of(axes, same)) axes.push_back(normal);
  }
}

double clearance(const Matter& a, const Matter& b, const Pose& pose, double reach,
                 double tolerance) {
  // A piece's middle is at least a third as deep as its deepest corner.
  const double touch = tolerance / 3;
  const SurfaceTree::Meeting meeting = a.tree.meet(b.tree, pose, reach, touch);
  const Intrusion a_in_b{a, b, pose.inverse(), touch};
  const Intrusion b_in_a{b, a, pose, touch};
  double depth = std::max(a_in_b.of_anchors(), b_in_a.of_anchors());

  std::map<std::uint32_t, std::vector<std::uint32_t>> of_a;
  std::map<std::uint32_t, std::vector<std::uint32_t>> of_b;
  for (const auto& [in_a, in_b] : meeting.touching) {
    of_a[in_a].push_back(in_b);
    of_b[in_b].push_back(in_a);
  }
  if (depth == 0) depth = a_in_b.of(of_a);
  if (depth == 0) depth = b_in_a.of(of_b);
  return depth > 0 ? -std::max(depth, 2 * tolerance) : meeting.distance;
}

double slab_between(const Matter& a, const Matter& b, const Pose& pose) {
  const Eigen::Matrix3d back = pose.linear().transpose();
  double widest = -HUGE_VAL;
  const auto measure = [&](const Vec3& axis) {
    for (const Vec3& way : {axis, Vec3(-axis)}) {
      const double b_begins = way.dot(pose.translation()) - b.tree.farthest(-(back * way));
      widest = std::max(widest, b_begins - a.tree.farthest(way));
    }
  };
  for (const Vec3& axis : a.axes) measure(axis);
  for (const Vec3& axis : b.axes) measure(pose.linear() * axis);
  return widest;
}

}  // namespace orbpack::checking
