#pragma once

#include <functional>

#include "containers/wall/extent_tree.h"
#include "nest/shape/boundary.h"
#include "nest/shape/edges.h"

namespace orbpack::nesting {

/// The boundary of a region of matter in the plane z = 0.
class Outline final : public Boundary {
 public:
  using Covers = std::function<bool(const Vec3&)>;

  /// Keeps those of the lines that have matter on one side only, as seen from `blur` away.
  Outline(const std::vector<Ridge>& lines, Covers covers, double blur);

  /// Each has the matter on its left.
  const std::vector<Ridge>& sides() const { return sides_; }

  double distance(const Vec3& x) const override { return sense(x, 0).distance; }
  Sense sense(const Vec3& x, double reach) const override;

 private:
  std::vector<Ridge> visible(const std::vector<Ridge>& lines) const;

  Covers covers_;
  double blur_;
  std::vector<Ridge> sides_;
  ExtentTree tree_;
};

}  // namespace orbpack::nesting
