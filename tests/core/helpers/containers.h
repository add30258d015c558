#pragma once

#include <algorithm>

#include "orbpack/packing.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {

inline const auto cube = make_box({1, 1, 1});

/// Convex pieces that do not touch, as a library user would write them: no traits, no probe. With
/// one piece it is that shape, without its vector kernel.
class Pieces final : public Container {
 public:
  explicit Pieces(std::vector<std::shared_ptr<const Container>> pieces)
      : pieces_(std::move(pieces)) {}

  double distance(const Vec3& x) const override { return nearest(x).distance(x); }

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const override {
    nearest(x).contacts(x, reach, found);
  }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    found.clear();
    std::vector<double> own;
    for (const auto& piece : pieces_) {
      piece->crossings(origin, direction, own);
      found.insert(found.end(), own.begin(), own.end());
    }
    std::sort(found.begin(), found.end());
  }

  Bounds bounds() const override {
    Bounds box;
    for (const auto& piece : pieces_) box.extend(piece->bounds());
    return box;
  }

  double volume() const override {
    double total = 0;
    for (const auto& piece : pieces_) total += piece->volume();
    return total;
  }

 private:
  const Container& nearest(const Vec3& x) const {
    return **std::max_element(pieces_.begin(), pieces_.end(), [&](const auto& a, const auto& b) {
      return a->distance(x) < b->distance(x);
    });
  }

  std::vector<std::shared_ptr<const Container>> pieces_;
};

inline Placement at(const Vec3& center) { return {Pose(Eigen::Translation3d(center))}; }

}  // namespace orbpack::testing
