#pragma once

#include <memory>
#include <optional>

#include "drawing/join/enclosure.h"
#include "drawing/join/join.h"

namespace orbpack::drawing {

/// Which contours lie in which. Each is the child of the smallest that holds it.
class Forest {
 public:
  /// Contours that are drawn twice are kept once.
  Forest(std::vector<Contour> contours, const std::vector<Pen>& pens, const Tolerances& tolerances,
         Notices& notices);

  /// They are numbered by falling area.
  const Contour& operator[](std::size_t k) const { return contours_[k]; }
  std::size_t size() const { return contours_.size(); }
  const Pen& pen(std::size_t k) const { return pens_[contours_[k].pen]; }
  const Bounds2& box(std::size_t k) const { return index_[k]; }
  const std::vector<std::size_t>& children(std::size_t k) const { return children_[k]; }
  const std::vector<std::size_t>& roots() const { return children_.back(); }

  /// As a circle is, or a polygon that stands for one.
  bool is_round(std::size_t k) const;
  /// Whether it is round, and small enough for a screw.
  bool is_screw_hole(std::size_t k) const;
  const Enclosure& enclosure(std::size_t k) const;

  /// A larger one of the chosen contours, into which this one reaches.
  std::optional<std::size_t> overlapped(std::size_t k, const std::vector<bool>& chosen) const;

 private:
  bool coincide(std::size_t a, std::size_t b) const;
  bool holds(std::size_t outer, std::size_t inner) const;
  std::vector<bool> doubles(Notices& notices) const;
  std::size_t parent_of(std::size_t k, const std::vector<bool>& dropped) const;

  std::vector<Contour> contours_;
  const std::vector<Pen>& pens_;
  double tolerance_;
  BoxIndex index_;
  mutable std::vector<std::unique_ptr<Enclosure>> enclosures_;
  std::vector<std::vector<std::size_t>> children_;  ///< The roots come last.
};

}  // namespace orbpack::drawing
