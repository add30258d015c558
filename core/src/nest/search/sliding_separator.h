#pragma once

#include "nest/overlap/atlas.h"
#include "nest/search/separator.h"
#include "nest/search/slab_index.h"

namespace orbpack::nesting {

/// Reads overlap from an atlas, many times faster than it can be measured. Parts take the
/// stances that are nearest to their turns, may change them as they jump, and otherwise slide.
class SlidingSeparator final : public Separator {
 public:
  SlidingSeparator(const Order& order, const Atlas& atlas, Work& work);

  void settle(int steps) override;

 private:
  struct Spot {
    Float4 at;
    std::uint32_t stance;
  };

  /// What a stance may do in the room as it now is.
  struct Play {
    Float4 low, high;          ///< Of its position.
    Float4 box_low, box_high;  ///< About its position, with half of the gap and room for a skin.
    float jam;  ///< Its depth in the walls wherever it is, if it is too large for the room.
  };

  struct Choice {
    Spot spot;
    float load;
  };

  struct Model;

  void take_up() override;
  void measure() override;
  void relocate(std::uint32_t number, Random& random) override;

  template <class Visit>
  void for_each_overlap(const Spot& spot, std::uint32_t number, std::uint32_t end,
                        const Visit& visit);
  float cost_of(float depth) const;
  float spring_of(float depth) const;
  float load_at(const Spot& spot, float enough);
  Model model_at(const Spot& spot, std::uint32_t number);
  Choice settled(Spot spot, std::uint32_t number, int steps);
  Spot anywhere(const Spot& now, Random& random) const;
  Spot confined(const Spot& spot) const;
  void put(std::uint32_t number, const Spot& spot);

  const Atlas& atlas_;
  std::vector<Play> plays_;
  std::vector<Spot> spots_;
  SlabIndex index_;
  std::vector<float> bulk_;  ///< By how much each item's overlaps count, and last the walls'.
  std::vector<float> heft_;  ///< The same, times their weights against the item that is moving.
  float soft_, toll_;
};

}  // namespace orbpack::nesting
