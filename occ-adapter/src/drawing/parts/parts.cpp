#include "drawing/parts/parts.h"

#include <algorithm>

#include "drawing/parts/features.h"
#include "drawing/parts/frames.h"
#include "drawing/parts/outlines.h"
#include "drawing/parts/selection.h"
#include "orbpack/errors.h"

namespace orbpack::drawing {

std::vector<DrawnPart> parts_of(Drawing& drawing) {
  Notices& notices = drawing.notices;
  if (drawing.curves.empty()) {
    throw InputError(
        drawing.texts.empty()
            ? "it has no curves; dimensions, points, images and what it hides are not read"
            : "it has text but no curves; convert the text to paths");
  }
  Selection selection = select_curves(drawing);
  drop_title_frame(selection.cuts, drawing);
  Bounds2 extent;
  for (const Curve& curve : selection.cuts) extent.extend(bounds_of_curve(curve));
  const Tolerances tolerances(extent);

  auto [parts, marks] = outline_parts(
      join(std::move(selection.cuts), drawing.pens, tolerances, notices), drawing, tolerances);
  std::ranges::stable_sort(parts, {}, &DrawnPart::number);

  Features features(parts, drawing, tolerances);
  marks.insert(marks.end(), selection.marks.begin(), selection.marks.end());
  std::ranges::stable_sort(marks, {}, &Curve::number);
  for (const Curve& mark : marks) features.add_mark(mark);
  for (const Curve& line : selection.center_lines) features.add_center_line(line);
  features.add_pockets(std::move(selection.pockets));
  for (const Vec2& text : drawing.texts) {
    notices.count(features.is_on_a_part(text)
                      ? "passed over {} inside parts: text is engraved only if converted to curves"
                      : "passed over {} outside the parts",
                  "text");
  }
  return std::move(parts);
}

}  // namespace orbpack::drawing
