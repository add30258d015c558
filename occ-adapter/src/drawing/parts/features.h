#pragma once

#include <memory>

#include "drawing/join/enclosure.h"
#include "drawing/join/join.h"
#include "drawing/parts/parts.h"

namespace orbpack::drawing {

/// Gives each part the marks and pockets that are drawn on it.
class Features {
 public:
  Features(std::vector<DrawnPart>& parts, Drawing& drawing, const Tolerances& tolerances);

  /// What reaches beyond a part's outline is cut off.
  void add_mark(const Curve& curve);
  /// A line from edge to edge becomes a mark, and any other is passed over.
  void add_center_line(const Curve& curve);
  void add_pockets(std::vector<Curve> curves);

  bool is_on_a_part(const Vec2& x);

 private:
  const Enclosure& outline(std::size_t part);
  const Enclosure& material(std::size_t part);
  /// The smallest part whose outline holds it.
  std::optional<std::size_t> owner_of(const Curve& curve);
  void mark(std::size_t part, std::vector<Vertex> path, bool closed, const Pen& pen);
  void add_pocket(std::size_t part, const Pen& pen, std::vector<Contour> contours);

  std::vector<DrawnPart>& parts_;
  Drawing& drawing_;
  const Tolerances& tolerances_;
  BoxIndex index_;
  std::vector<std::unique_ptr<Enclosure>> outlines_, materials_;
};

}  // namespace orbpack::drawing
