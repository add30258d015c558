#pragma once

#include "nest/starts/motif.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// The kind that fills most of the stock.
std::uint32_t main_kind(const Order& order);

/// The parts nearest to the low end, as many as the kind's quantity or the limit allow.
Layout lowest(const Order& order, Layout layout);

/// The regular starts for many copies of one part. They are exact, but not certified.
class Patterns {
 public:
  Patterns(const Order& order, std::uint32_t kind);

  /// False if the part all but fills its box, and so has nothing to sink into.
  bool can_interlock() const;
  /// From now on, the patterns also repeat the part with a turned copy pushed into it.
  void add_pairs(Budget& budget);

  /// What a person would do: boxes in rows and layers. It is quick.
  Layout blocks(Budget& budget) const;
  /// The best few in which rows and layers sink into each other.
  std::vector<Layout> lattices(Random& random, Budget& budget) const;
  /// For a curved stock: each row and each layer slides to where it holds the most.
  std::vector<Layout> sliding_rows(Random& random, Budget& budget) const;

 private:
  const Order& order_;
  std::uint32_t kind_;
  Bounds window_;
  std::vector<Motif> motifs_;
};

}  // namespace orbpack::nesting
