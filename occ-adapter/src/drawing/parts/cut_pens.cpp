#include "drawing/parts/cut_pens.h"

namespace orbpack::drawing {
namespace {

/// A pen without what means nothing, so that "Layer 1" and "Layer 2" are alike.
Pen ink_of(Pen pen) {
  if (is_default_name(pen.layer)) pen.layer.clear();
  return pen;
}

}  // namespace

CutPens::CutPens(const Forest& forest, const std::vector<std::size_t>& outlines,
                 const std::vector<Curve>& strokes, const std::vector<Pen>& pens) {
  for (const Pen& pen : pens) inks_.emplace(pen, &uses_[ink_of(pen)]);
  for (const Curve& stroke : strokes) ++inks_.at(pens[stroke.pen])->strokes;
  for (const std::size_t outline : outlines) {
    Use& outer = *inks_.at(forest.pen(outline));
    outer.draws_outline = true;
    for (const std::size_t child : forest.children(outline)) {
      Use& inner = *inks_.at(forest.pen(child));
      outer.has_own_holes = outer.has_own_holes || &inner == &outer;
      ++inner.loops;
      inner.screw_holes += forest.is_screw_hole(child) ? 1 : 0;
    }
  }

  // Of several other colors, blue is the custom for inner cuts; or else the one that is used most.
  std::pair<bool, std::size_t> best;
  for (const auto& [ink, use] : uses_) {
    const std::pair rank(ink.color == "blue", use.loops);
    if (use.draws_outline || use.loops == 0 || ink.style != Pen::Style::solid || rank <= best)
      continue;
    best = rank;
    second_color_ = &use;
  }
}

CutPens::Verdict CutPens::judge(const Pen& inner, const Pen& outline) const {
  const Use& use = *inks_.at(inner);
  const Use& outer = *inks_.at(outline);
  if (&use == &outer || inner.role == Role::inner || inner.role == Role::outer)
    return Verdict::hole;
  if (inner.style == Pen::Style::fill) {
    // White on a filled shape shows as a hole. Any other fill is engraved.
    const bool shows_through = outline.style == Pen::Style::fill && inner.color == "white";
    return shows_through ? Verdict::hole : Verdict::mark;
  }
  if (inner.style > outline.style) return Verdict::mark;

  const bool is_same_color = inner.color == outline.color;
  const bool is_own_layer = inner.layer != outline.layer && !is_default_name(inner.layer);
  if (names_cuts(inner.role) && is_own_layer) return Verdict::hole;
  if (use.draws_outline || (is_same_color && !is_own_layer)) return Verdict::hole;
  const bool is_drilled = 3 * use.screw_holes >= 2 * (use.loops + use.strokes);
  if (is_drilled && use.screw_holes > (outer.has_own_holes ? 1 : 0)) {
    return Verdict::likely_hole;
  }
  const bool is_cut = !is_own_layer && !outer.has_own_holes && &use == second_color_ &&
                      (use.strokes <= use.loops || inner.color == "blue");
  return is_cut ? Verdict::likely_hole : Verdict::mark;
}

}  // namespace orbpack::drawing
