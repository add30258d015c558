#pragma once

#include "nest/overlap/rough.h"
#include "nest/search/weights.h"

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
  /// Tolerates less, and at last keeps the parts a little apart: the finish has found it too rough.
  void tighten();

  /// All parts give way to each other, for so many steps at most.
  virtual void settle(int steps) = 0;
  /// Measures the layout as it now is. Due after each change.
  virtual void review() { measure(); }
  /// Raises the weights, and moves the troubled parts one by one.
  void round(Random& random);

  const Layout& layout() const { return items_; }
  double top() const { return top_; }
  bool is_clear() const { return troubled_ == 0; }
  /// The overlap with no weights.
  double energy() const { return energy_; }

 protected:
  struct Touch {
    std::uint32_t other;  ///< An earlier item, or the walls.
    Strain strain;
    double weight;
  };

  /// It adds what it does to `work`.
  Separator(const Order& order, Work& work);

  /// The items or the top are new.
  virtual void take_up() = 0;
  /// Finds the touches, and then calls `sum_up`.
  virtual void measure() = 0;
  virtual void relocate(std::uint32_t number, Random& random) = 0;
  /// Only so many of the worst move in a round.
  virtual std::size_t most_movers() const { return items_.size(); }

  std::uint32_t walls() const { return items_.size(); }
  /// The room's box, with an open end moved to the top.
  Bounds reach() const;
  void sum_up();

  const Order& order_;
  Work& work_;
  Layout items_;
  double top_ = 0;
  double tolerance_ = 0;
  double skin_ = 0;
  double blur_ = 0;  ///< An overlap that the measure may miss. Each tightening adds it to the skin.
  double least_cell_ = HUGE_VAL;
  double least_size_ = HUGE_VAL;
  Weights weights_;
  std::vector<std::vector<Touch>> touches_;  ///< Of each item, as last measured.

 private:
  void start_over();
  bool troubles(std::uint32_t number, const Touch& touch) const;
  void reweigh();
  std::vector<std::uint32_t> most_troubled(Random& random) const;

  double energy_ = 0;
  std::size_t troubled_ = 0;
};

}  // namespace orbpack::nesting
