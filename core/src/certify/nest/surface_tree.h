#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "certify/nest/triangle_distance.h"

namespace orbpack::checking {

/// Triangles in a tree of boxes.
class SurfaceTree {
 public:
  /// There must be at least one.
  explicit SurfaceTree(std::vector<Corners> triangles);

  std::span<const Corners> triangles() const { return triangles_; }

  /// The greatest direction·x over the triangles.
  double farthest(const Vec3& direction) const;

  struct Meeting {
    double distance;  ///< Or the reach, if that is less.
    /// The numbers of the triangles that are within `touch`: one of ours, one of the other's.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> touching;
  };

  /// How near the other's triangles come when `pose` takes them into our coordinates.
  Meeting meet(const SurfaceTree& other, const Pose& pose, double reach, double touch) const;

 private:
  struct Node {
    Vec3 center, half;
    std::uint32_t first;  ///< Of its two children, or in a leaf its triangle.
    bool leaf;
  };
  struct Meeter;

  void build(std::uint32_t number, std::uint32_t begin, std::uint32_t end);
  void raise(double& best, const Node& node, const Vec3& direction) const;

  std::vector<Corners> triangles_;
  std::vector<Node> nodes_;
};

}  // namespace orbpack::checking
