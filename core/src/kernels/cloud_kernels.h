#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace orbpack {

// The overlap of real parts: the samples of one, in a grid of the distances to another.

inline constexpr std::size_t bunch_size = 16;

/// Points or balls that lie close together.
struct alignas(64) Bunch {
  std::array<float, bunch_size> x, y, z;
  std::array<float, bunch_size> radius;  ///< 0 in a bunch of points, and −1 in an unused place.
};

struct CloudView {
  std::span<const Bunch> bounds;  ///< Ball k of these is around bunch k of the samples.
  std::span<const Bunch> samples;
};

/// A cell's eight corners, so that a reading is one load. Bit 0 of the index is z, 1 is y, 2 is x.
struct alignas(16) GridCell {
  std::array<std::int16_t, 8> corners;
};

struct GridView {
  const GridCell* cells;
  std::array<float, 3> last;  ///< The greatest coordinates, in cells.
  int x_stride, y_stride;
  float cell;  ///< A cell's side.
  float rim;   ///< No matter is nearer than this to the grid's sides, if it is all within them.
  float unit;  ///< The distance that a corner's 1 stands for.
};

// Interpolation overrates the distance around edges, so a ball is taken for this much larger.
inline constexpr float radius_allowance = 1.08F;
inline constexpr float cell_allowance = 0.4F;

/// Rows of an affine map.
using CloudMap = std::array<std::array<float, 4>, 3>;

/// Sums over the samples that are nearer than they may be, each by its depth.
struct Pressing {
  float energy = 0;  ///< Σ depth².
  float deepest = 0;
  int samples = 0;
  int bunches = 0;                 ///< How many were read.
  std::array<float, 3> push = {};  ///< Σ depth · ∇distance, along the axes that the map leads to.
  std::array<float, 3> twist = {};  ///< The moment of that about the cloud's origin.
};

/// `map` takes the cloud to the grid's cells. Without `slopes` there is no push and no twist.
Pressing press_on_grid(const CloudView& cloud, const CloudMap& map, const GridView& grid,
                       float keep, bool slopes);

/// The distance is plane·(x, y, z, 1), and is to be 0 or more. The axes are the cloud's own.
Pressing press_on_plane(const CloudView& cloud, const std::array<float, 4>& plane);

}  // namespace orbpack
