#include "drawing/parts/selection.h"

#include <fmt/format.h>

#include <algorithm>

namespace orbpack::drawing {
namespace {

/// By falling likeness to a cut.
enum class Purpose { cut, sheet, pocket, mark, center_line, hidden_line, annotation, label };

Purpose purpose_of(const Pen& pen) {
  switch (pen.role) {
    case Role::sheet:
      return Purpose::sheet;
    case Role::pocket:
      return Purpose::pocket;
    case Role::mark:
    case Role::own_mark:
      return Purpose::mark;
    case Role::annotation:
      return Purpose::annotation;
    case Role::label:
      return Purpose::label;
    default:
      if (pen.style == Pen::Style::dashed) return Purpose::mark;
      if (pen.style == Pen::Style::center) return Purpose::center_line;
      return pen.style == Pen::Style::hidden ? Purpose::hidden_line : Purpose::cut;
  }
}

/// Where layers tell their depths, a cut that is shallower than the outlines is a pocket.
void find_blind_cuts(std::vector<Pen>& pens) {
  const auto depth_of = [](const Pen& pen) {
    return pocket_of(pen.layer).value_or(Pocket()).depth;
  };
  double through = 0;
  for (const Pen& pen : pens)
    through = std::max(through, pen.role == Role::outline ? depth_of(pen) : 0);
  for (Pen& pen : pens) {
    if (pen.role == Role::hole && depth_of(pen) > 0 && depth_of(pen) < through)
      pen.role = Role::pocket;
  }
}

}  // namespace

std::string pen_text(const Pen& pen) {
  const std::string color = pen.color.empty() ? "" : fmt::format(" in {}", pen.color);
  if (pen.layer.empty()) return color.empty() ? "on no layer" : fmt::format("in '{}'", pen.color);
  return fmt::format("on the layer '{}'{}", pen.layer, pen.color == "black" ? "" : color);
}

Selection select_curves(Drawing& drawing) {
  find_blind_cuts(drawing.pens);
  Purpose best = Purpose::label;
  for (const Curve& curve : drawing.curves)
    best = std::min(best, purpose_of(drawing.pens[curve.pen]));

  Selection selection;
  for (Curve& curve : drawing.curves) {
    const Pen& pen = drawing.pens[curve.pen];
    const Purpose purpose = purpose_of(pen);
    if (purpose == best) {
      selection.cuts.push_back(std::move(curve));
      if (best > Purpose::sheet) {
        drawing.notices.count_by(pen_text(pen), "for want of others, took as cuts {} {}", "curve");
      }
    } else if (purpose == Purpose::pocket) {
      selection.pockets.push_back(std::move(curve));
      if (!pen.layer.starts_with("POCKET-"))
        drawing.notices.count("took as pockets, by the depths in their layers' names, {}", "curve");
    } else if (purpose == Purpose::mark) {
      selection.marks.push_back(std::move(curve));
    } else if (purpose == Purpose::center_line) {
      selection.center_lines.push_back(std::move(curve));
    } else if (purpose == Purpose::hidden_line) {
      drawing.notices.count("passed over {}", "hidden line");
    } else if (purpose == Purpose::annotation) {
      drawing.notices.count_by(pen_text(pen), "passed over {} {}", "curve");
    }
  }
  return selection;
}

}  // namespace orbpack::drawing
