#pragma once

#include <map>

#include "drawing/parts/forest.h"

namespace orbpack::drawing {

/// Tells the holes in a part from the loops that are only drawn on it, by how the whole drawing
/// uses its layers and colors.
class CutPens {
 public:
  CutPens(const Forest& forest, const std::vector<std::size_t>& outlines,
          const std::vector<Curve>& strokes, const std::vector<Pen>& pens);

  enum class Verdict { hole, likely_hole, mark };

  Verdict judge(const Pen& inner, const Pen& outline) const;

 private:
  struct Use {
    bool draws_outline = false;
    bool has_own_holes = false;   ///< Whether an outline of it holds a loop of it.
    std::size_t loops = 0;        ///< Those that lie right in an outline.
    std::size_t screw_holes = 0;  ///< Among them.
    std::size_t strokes = 0;
  };

  std::map<Pen, Use> uses_;   ///< Pens that differ only in a name that means nothing share one.
  std::map<Pen, Use*> inks_;  ///< That of each pen.
  const Use* second_color_ = nullptr;
};

}  // namespace orbpack::drawing
