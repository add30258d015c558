#pragma once

#include "nest/search/descent.h"
#include "nest/search/neighbors.h"
#include "nest/search/separator.h"

namespace orbpack::nesting {

/// Measures overlap by clouds in fields, which serves any pose. Each move ends in a descent,
/// turning too.
class TurningSeparator final : public Separator {
 public:
  TurningSeparator(const Order& order, Work& work)
      : Separator(order, work), neighbors_(order), descent_(order) {}

  void settle(int steps) override;
  /// In a crowd, moving each part by itself is too slow. The worst few move, and then all settle
  /// together, on all threads.
  void review() override;

 private:
  using Choice = Candidate<Item, double>;

  void rebuild() override;
  void measure() override { weigh({}); }
  void relocate(std::uint32_t number, Random& random) override;
  std::size_t most_movers() const override {
    return is_crowd() ? tuning_.crowd_movers : items_.size();
  }
  bool is_crowd() const { return items_.size() >= tuning_.crowd; }

  /// Measures, and returns the weighted overlap. Its derivatives are added to any `wrenches`.
  double weigh(std::span<Wrench> wrenches);
  Penetration cost_of(const Item& item, std::uint32_t number, const Sampling& sampling,
                      double enough);
  Item anywhere(const Item& now, Random& random) const;
  Choice settled(Item item, std::uint32_t number, Cloud CollisionModel::*cloud, int steps);

  std::vector<HalfSpace> sides_;
  Neighbors neighbors_;
  Descent descent_;
};

}  // namespace orbpack::nesting
