#pragma once

#include "flat/search/descent.h"
#include "flat/search/raster.h"
#include "run/pair_weights.h"
#include "run/random.h"

namespace orbpack::flat {

/// A layout whose parts may collide, and what is asked of it.
struct Attempt {
  Layout layout;
  double top;                                 ///< Where the last sheet ends.
  std::vector<std::uint32_t> newcomers = {};  ///< Kinds to be added.
};

/// Drives the collisions out of a layout by guided local search: a pair weighs more for as long as
/// it collides, until one of the two prefers another place (Gardeyn and others, arXiv:2509.13329).
class Separator {
 public:
  /// Newcomers, and parts that are too long for their sheet, go where they collide least. It adds
  /// what it does to `work`.
  Separator(const Shapes& shapes, const Tuning& tuning, Attempt attempt, double skin, bool tilts,
            Random& random, Work& work);

  /// False if some part fits in no window. Nothing else may then be asked.
  bool is_possible() const { return board_.size() == count_; }
  bool is_clear() const { return collisions_.empty(); }
  /// Of all collisions, with no weights.
  double cost() const;
  Layout layout() const { return board_.layout(); }

  /// Raises the weights, and moves each part that collides.
  void round(Random& random);

 private:
  struct Collision {
    std::uint32_t first, second;  ///< The second is `count_` for a wall.
    double cost;
  };

  /// A part with no straight side cannot look askew.
  bool may_tilt(const Kind& kind) const { return tilts_ || kind.sides.empty(); }
  void put(std::uint32_t number, Body body);
  std::vector<ShapePtr> shapes_to_try(std::uint32_t kind, Random& random);
  std::vector<Candidate> samples(std::uint32_t kind, const Body* now, Random& random);
  void move(std::uint32_t number, std::uint32_t kind, Random& random);
  std::vector<Collision> collisions_of(std::span<const std::uint32_t> numbers) const;
  std::vector<Collision> all_collisions() const;

  const Shapes& shapes_;
  const Tuning& tuning_;
  bool tilts_;
  Work& work_;
  std::uint32_t count_;
  std::vector<std::uint32_t> newcomers_;
  Board board_;
  /// How much the collisions of each part count, then the walls', and then 0 for nobody.
  std::vector<float> importance_;
  /// The same, times their weights against the part that is moving.
  std::vector<float> weighted_;
  Descent descent_;
  std::vector<Raster> rasters_;
  PairWeights weights_;
  std::vector<Collision> collisions_;
};

}  // namespace orbpack::flat
