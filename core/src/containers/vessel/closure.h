#pragma once

#include "containers/vessel/rim.h"

namespace orbpack::vessel {

/// A skin that is being closed with lids, no two of which cross.
class Closure {
 public:
  struct Cover {
    Rim rim;
    std::vector<Index> border;  ///< The half-edges of its rim, and then those of its holes.
    std::size_t rim_length;     ///< How many of them are of the rim.
    /// They run as the border does, and so face out of the air that is at the border's left.
    Triangles triangles;
  };

  explicit Closure(Skin skin);

  /// Lays a lid on a rim of the skin as it was given. False if another is in the way.
  bool cover(const Rim& rim);

  const Skin& skin() const { return skin_; }
  const std::vector<Cover>& covers() const { return covers_; }
  /// The cover that h is a border of, or `absent`.
  Index cover_at(Index h) const { return h < cover_of_half_.size() ? cover_of_half_[h] : absent; }

 private:
  bool cover_edges(const Rim& rim);
  bool cover_section(const Rim& rim);
  bool is_free(const Section& section, const Plane& plane) const;
  std::vector<Index> cut(const Section& section, const Slicer& slicer);
  void cut_backs(const std::vector<Section>& islands, const Slicer& slicer);
  void add(Cover cover);

  Skin skin_;
  std::vector<Cover> covers_;
  std::vector<Index> cover_of_half_, cover_of_vertex_;
};

}  // namespace orbpack::vessel
