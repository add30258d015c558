#pragma once

#include "relax/cell_grid.h"

namespace orbpack {

/// Numbered balls of any sizes, for finding those near a place. Each octave of radii has a grid
/// with cells to match, so a small ball is not looked for among thousands in a large one's cell.
class BallGrid {
 public:
  /// An empty grid, for balls of these radii that keep `gap`. Along an axis with a period, which is
  /// the box's side, centers must be within the box, and their images are found too.
  BallGrid(const Bounds& box, const Vec3& period, double gap, std::span<const double> radii);
  /// One that holds these balls.
  BallGrid(const Bounds& box, const Vec3& period, double gap, std::span<const Ball> balls);

  void add(const Ball& ball);
  void move(std::size_t number, const Vec3& to);

  /// A ball or an image of it, as seen from a point.
  struct Near {
    std::size_t number;
    Vec3 offset;      ///< From its center to the point.
    double distance;  ///< From its surface.
  };

  /// Calls `visit(Near)` for each ball whose surface is within `reach` of x. It may pass over those
  /// whose radius is below `least`.
  template <class Visit>
  void for_each_near(const Vec3& x, double reach, const Visit& visit, double least = 0) const {
    for (const Octave& octave : octaves_) {
      if (octave.largest < least) break;
      for_each_image(x, reach + octave.largest, [&](const Vec3& image) {
        octave.grid.for_each_near(image, reach + octave.largest, [&](std::size_t k, double square) {
          const double distance = std::sqrt(square) - octave.members[k].radius;
          if (distance >= reach) return;
          visit(Near{octave.members[k].number, image - octave.grid.points()[k], distance});
        });
      });
    }
  }

  /// The distance from x to the nearest surface, or `reach` if that is less.
  double room_at(const Vec3& x, double reach, double least = 0) const;

 private:
  struct Member {
    std::size_t number;
    double radius;
  };
  struct Octave {
    double largest;
    CellGrid grid;
    std::vector<Member> members{};
  };
  struct Address {
    std::uint32_t octave;
    std::uint32_t member;
  };

  /// x, and those of its images that are within `reach` of the box.
  template <class Visit>
  void for_each_image(const Vec3& x, double reach, const Visit& visit) const {
    const Eigen::Array3i low =
        ((box_.min() - x).array() - reach).cwiseProduct(frequency_).ceil().cast<int>();
    const Eigen::Array3i high =
        ((box_.max() - x).array() + reach).cwiseProduct(frequency_).floor().cast<int>();
    for (int i = low.x(); i <= high.x(); ++i) {
      for (int j = low.y(); j <= high.y(); ++j) {
        for (int k = low.z(); k <= high.z(); ++k)
          visit(x + Vec3(i, j, k).cwiseProduct(box_.sizes()));
      }
    }
  }

  Bounds box_;
  Eigen::Array3d frequency_;     ///< The inverse period, or 0.
  std::vector<Octave> octaves_;  ///< The largest first.
  std::vector<Address> addresses_;
};

std::vector<double> radii_of(std::span<const Ball> balls);

}  // namespace orbpack
