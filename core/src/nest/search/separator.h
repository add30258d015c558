#pragma once

#include "nest/overlap/penetration.h"
#include "run/pair_weights.h"

namespace orbpack::nesting {

/// Drives the rough overlap out of a layout by guided local search: a pair's overlap weighs more
/// for as long as it lasts, until one of the two prefers another place. The weights follow Gardeyn
/// and others, arXiv:2509.13329. How overlap is measured and how a part moves is left open.
class Separator {
 public:
  virtual ~Separator() = default;

  /// No part may reach beyond `top`. An overlap below `tolerance`, in cells, counts as none.
  void load(Layout layout, double top, double tolerance);
  /// Adds a part where it overlaps least.
  void insert(std::uint32_t kind, Random& random);
  /// Tolerates less, and at last keeps the parts a little apart: the layout could not be legalized.
  void tighten();

  /// All parts give way to each other, for so many steps at most.
  virtual void settle(int steps) = 0;
  /// Measures the layout as it now is. Due after each change.
  virtual void review() { measure(); }
  /// Raises the weights, and moves the colliding parts one by one.
  void round(Random& random);

  const Layout& layout() const { return items_; }
  double top() const { return top_; }
  bool is_clear() const { return too_deep_ == 0; }
  /// The overlap with no weights.
  double energy() const { return energy_; }
  /// For assertions: whether a new separator of this type finds in the layout what this one has.
  bool agrees_with(Separator& fresh) const;

 protected:
  struct Collision {
    std::uint32_t other;  ///< An earlier item, or the walls.
    Penetration penetration;
    double weight;
  };

  template <class Place, class Cost>
  struct Candidate {
    Place place;
    Cost cost;
  };

  /// The three cheapest of the places that `draw()` gives, the cheapest first. `cost_of(place,
  /// enough)` may stop counting at `enough`. `none` has an infinite cost.
  template <class Sample, class Draw, class CostOf>
  std::array<Sample, 3> best_samples(const Sample& none, const Draw& draw,
                                     const CostOf& cost_of) const {
    std::array best{none, none, none};
    for (int k = 0; k < tuning_.samples; ++k) {
      const auto place = draw();
      const auto cost = cost_of(place, best.back().cost);
      std::size_t rank = best.size() - 1;
      if (cost >= best[rank].cost) continue;
      for (; rank > 0 && cost < best[rank - 1].cost; --rank) best[rank] = best[rank - 1];
      best[rank] = {place, cost};
    }
    return best;
  }

  /// It adds what it does to `work`.
  Separator(const Order& order, Work& work);

  /// The items or the top are new.
  virtual void rebuild() = 0;
  /// Finds the collisions, and then calls `sum_up`.
  virtual void measure() = 0;
  virtual void relocate(std::uint32_t number, Random& random) = 0;
  /// Only so many of the worst move in a round.
  virtual std::size_t most_movers() const { return items_.size(); }

  std::uint32_t walls() const { return items_.size(); }
  /// The room's box, with an open end moved to the top.
  Bounds reach() const;
  void sum_up();

  const Order& order_;
  const Tuning& tuning_;
  Work& work_;
  Layout items_;
  double top_ = 0;
  double tolerance_ = 0;
  double skin_ = 0;
  double blur_ = 0;  ///< An overlap that the measure may miss. Each tightening adds it to the skin.
  double least_cell_ = HUGE_VAL;
  double least_size_ = HUGE_VAL;
  PairWeights weights_;
  std::vector<std::vector<Collision>> collisions_;  ///< Of each item, as last measured.

 private:
  void start_over();
  bool is_too_deep(std::uint32_t number, const Collision& collision) const;
  void raise_weights();
  std::vector<std::uint32_t> worst_items(Random& random) const;

  double energy_ = 0;
  std::size_t too_deep_ = 0;
};

}  // namespace orbpack::nesting
