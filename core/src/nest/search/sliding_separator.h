#pragma once

#include "nest/overlap/no_fit_tables.h"
#include "nest/search/separator.h"
#include "nest/search/slab_index.h"

namespace orbpack::nesting {

/// Reads overlap from the no-fit tables, many times faster than it can be measured. Parts take the
/// orientations that are nearest to their turns, may change them as they jump, and otherwise slide.
class SlidingSeparator final : public Separator {
 public:
  SlidingSeparator(const Order& order, const NoFitTables& tables, Work& work);

  void settle(int steps) override;

 private:
  struct Position {
    Float4 at;
    std::uint32_t orientation;
  };

  /// What an orientation may do in the room as it now is.
  struct Range {
    Float4 low, high;          ///< Of its position.
    Float4 box_low, box_high;  ///< About its position, with half of the gap and room for a skin.
    float excess;  ///< Its depth in the walls wherever it is, if it is too large for the room.
  };

  using Choice = Candidate<Position, float>;
  struct Quadratic;

  void rebuild() override;
  void measure() override;
  void relocate(std::uint32_t number, Random& random) override;

  template <class Visit>
  void for_each_overlap(const Position& position, std::uint32_t number, std::uint32_t end,
                        const Visit& visit);
  float cost_of(float depth) const;
  float spring_of(float depth) const;
  float rough_cost_at(const Position& position, float enough);
  Quadratic quadratic_at(const Position& position, std::uint32_t number);
  Choice settled(Position position, std::uint32_t number, int steps);
  Position anywhere(const Position& now, Random& random) const;
  Position confined(const Position& position) const;
  void put(std::uint32_t number, const Position& position);

  const NoFitTables& tables_;
  std::vector<Range> ranges_;
  std::vector<Position> positions_;
  SlabIndex index_;
  /// By how much each item's overlaps count, and last the walls'.
  std::vector<float> size_factors_;
  std::vector<float> factors_;  ///< The same, times their weights against the item that is moving.
  float soft_, toll_;
};

}  // namespace orbpack::nesting
