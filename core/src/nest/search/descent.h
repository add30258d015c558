#pragma once

#include <functional>

#include "nest/overlap/penetration.h"
#include "relax/lbfgs.h"

namespace orbpack::nesting {

/// Moves and turns items downhill by L-BFGS, each as its kind may. A rotation is counted from the
/// pose at the start, which keeps it small.
class Descent : Objective {
 public:
  /// The poses at which an energy is asked for, and its derivatives there, which start as zero.
  struct Trial {
    std::span<const Item> items;
    double lift;  ///< One more variable, for a lid that moves. It starts at 0.
    std::span<Wrench> wrenches;
    double lift_slope = 0;
  };
  using Energy = std::function<double(Trial&)>;

  explicit Descent(const Order& order) : order_(order), lbfgs_(*this) {}

  /// `stiffness` is each item's weighted number of overlapping samples, roughly. The items and the
  /// energy must last until `finish`.
  void start(std::span<Item> items, std::span<const double> stiffness, Energy energy);
  /// False if it can go no lower. No item moves much more than `farthest`.
  bool step(double farthest);
  /// Leaves the items at the lowest place found.
  void finish() { place(lbfgs_.x()); }

  double value() const { return lbfgs_.value(); }
  double lift() const { return lbfgs_.x()[variables * items_.size()]; }
  /// About the most that a point of any item has moved.
  double farthest_move() const;

 private:
  static constexpr std::size_t variables = 6;

  /// A unit of the variables, as a length and as an angle. Each then has about the same stiffness.
  struct Scale {
    double shift, rotation;
  };

  double evaluate(const Aligned& x, Aligned& gradient) override;
  void place(const Aligned& x);

  const Order& order_;
  Lbfgs lbfgs_;
  Energy energy_;
  std::span<Item> items_;
  Layout start_;
  std::vector<Scale> scales_;
  double largest_scale_ = 1;
  std::vector<Wrench> wrenches_;
};

}  // namespace orbpack::nesting
