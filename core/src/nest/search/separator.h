#pragma once

#include "nest/search/descent.h"
#include "nest/search/neighbors.h"
#include "nest/search/weights.h"

namespace orbpack::nesting {

/// Drives the rough overlap out of a layout by guided local search: a pair's overlap weighs more
/// for as long as it lasts, until one of the two prefers another place. The weights follow Gardeyn
/// and others, arXiv:2509.13329; here each move ends in a descent, turning too.
class Separator {
 public:
  /// It adds what it does to `work`.
  Separator(const Order& order, Work& work);

  /// No part may reach beyond `top`. An overlap below `tolerance`, in cells, counts as none.
  void load(Layout layout, double top, double tolerance);
  /// Another layout on the same terms, with no weights.
  void reload(Layout layout);
  /// Adds a part where it overlaps least.
  void insert(std::uint32_t kind, Random& random);
  /// Tolerates less, and at last keeps the parts a little apart: the finish has found it too rough.
  void tighten();

  /// All parts settle together, for so many steps at most.
  void settle(int steps);
  /// Measures the layout as it now is; a crowd first settles a little. Due after each change.
  void review();
  /// Raises the weights, and moves the troubled parts one by one.
  void round(Random& random);

  const Layout& layout() const { return items_; }
  double top() const { return top_; }
  bool is_clear() const { return troubled_ == 0; }
  /// The overlap with no weights.
  double energy() const { return energy_; }

 private:
  struct Touch {
    std::uint32_t other;  ///< An earlier item, or the walls.
    Strain strain;
    double weight;
  };

  /// An item at a place that it might take.
  struct Choice {
    Item item;
    double load;
  };

  std::uint32_t walls() const { return items_.size(); }
  bool troubles(std::uint32_t number, const Touch& touch) const;
  double measure(std::span<Wrench> wrenches);
  void reweigh();
  std::vector<std::uint32_t> most_troubled(Random& random) const;

  Strain load_of(const Item& item, std::uint32_t number, const Gauge& gauge, double enough);
  Item anywhere(const Item& now, Random& random) const;
  Choice settled(Item item, std::uint32_t number, Cloud Figure::*cloud, int steps);
  void relocate(std::uint32_t number, Random& random);

  const Order& order_;
  Work& work_;
  Layout items_;
  double top_ = 0;
  std::vector<HalfSpace> sides_;
  double tolerance_ = 0;
  double skin_ = 0;
  double least_cell_ = HUGE_VAL;
  double least_size_ = HUGE_VAL;

  Neighbors neighbors_;
  Weights weights_;
  Descent descent_;

  // As last measured.
  std::vector<std::vector<Touch>> touches_;
  std::vector<double> stiffness_;
  double energy_ = 0;
  std::size_t troubled_ = 0;
};

}  // namespace orbpack::nesting
