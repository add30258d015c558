#include "drawing/parts/outlines.h"

#include <fmt/format.h>

#include <algorithm>

#include "drawing/join/gaps.h"
#include "drawing/parts/cut_pens.h"
#include "drawing/parts/frames.h"
#include "drawing/parts/selection.h"
#include "orbpack/errors.h"
#include "orbpack/regions.h"

namespace orbpack::drawing {
namespace {

/// Holes may overlap each other and the outline. The pieces that the part falls into are given.
std::vector<Region> without_holes(const Region& loops, Notices& notices) {
  if (loops.size() == 1) return {loops};
  const std::vector<bool> contacts = Enclosure(loops).contacts();
  Region touching, apart;
  auto side = contacts.begin() + std::ssize(loops[0]);
  for (const Loop& hole : std::span(loops).subspan(1)) {
    const auto end = side + std::ssize(hole);
    (std::find(side, end, true) != end ? touching : apart).push_back(reversed(hole));
    side = end;
  }
  if (touching.empty()) return {loops};

  std::vector<Region> pieces = clipped(Region{loops[0]}, Boolean::subtract, touching);
  double length = length_of(apart);
  double area = -area_of(apart);
  for (const Region& piece : pieces) {
    length += length_of(piece);
    area += area_of(piece);
  }
  if (std::abs(length - length_of(loops)) < fit_tolerance &&
      std::abs(area - area_of(loops)) < fit_tolerance) {
    return {loops};  // They touch in points only.
  }
  notices.count("merged holes that overlap each other or the edge in {}", "part",
                touching[0][0].point);
  constexpr double scrap_share = 0.05;
  std::erase_if(pieces, [&](const Region& piece) { return area_of(piece) < scrap_share * area; });
  for (Region& piece : pieces) {
    const Enclosure material(piece);
    for (const Loop& hole : apart) {
      if (material.place(hole[0].point, 0) == Enclosure::Place::inside)
        piece.push_back(reversed(hole));
    }
  }
  return pieces;
}

class Outliner {
 public:
  Outliner(Joined joined, Drawing& drawing, const Tolerances& tolerances)
      : drawing_(drawing),
        notices_(drawing.notices),
        tolerances_(tolerances),
        forest_(std::move(joined.contours), drawing.pens, tolerances, notices_),
        result_{{}, std::move(joined.strokes)},
        notches_(forest_.size()) {}

  Outlined run() && {
    pass_over_frames();
    pass_over_fills();
    name_open_loops();
    find_overlaps();
    const CutPens cut_pens(forest_, outlines_, result_.marks, drawing_.pens);
    while (!outlines_.empty()) {
      const std::size_t outline = outlines_.back();
      outlines_.pop_back();
      add_part(outline, cut_pens);
    }
    if (result_.parts.empty()) throw InputError("it has no closed outline" + loose_end());
    return std::move(result_);
  }

 private:
  std::string loose_end() const {
    const std::vector<Curve>& strokes = result_.marks;
    return strokes.empty() ? "" : ": a curve stays open at " + place_text(strokes[0].path[0].point);
  }

  void pass_over_frames() {
    for (std::vector<std::size_t> pending = forest_.roots(); !pending.empty();) {
      const std::size_t k = pending.back();
      pending.pop_back();
      if (!is_frame(forest_, k, drawing_)) {
        outlines_.push_back(k);
        continue;
      }
      const Vec2 size = forest_.box(k).sizes();
      notices_.count_by(fmt::format("{:.6g} x {:.6g}", size.x(), size.y()),
                        "took {} of {} mm for a page or a sheet, and no part", "rectangle");
      pending.insert(pending.end(), forest_.children(k).begin(), forest_.children(k).end());
    }
  }

  /// Beside larger parts that are drawn as lines, fills are captions and the like.
  void pass_over_fills() {
    const auto is_fill = [&](std::size_t k) { return forest_.pen(k).style == Pen::Style::fill; };
    double largest = 0;
    for (const std::size_t k : outlines_)
      largest = std::max(largest, is_fill(k) ? 0 : forest_[k].area);
    std::erase_if(outlines_, [&](std::size_t k) {
      const auto& children = forest_.children(k);
      if (!is_fill(k) || forest_[k].area > largest || !std::ranges::all_of(children, is_fill)) {
        return false;
      }
      result_.marks.push_back(forest_[k]);
      return true;
    });
  }

  /// The holes of an outline that stays open must not pass for parts.
  void name_open_loops() {
    const BoxIndex index(outlines_, [&](std::size_t k) { return forest_.box(k); });
    std::vector<bool> orphaned(forest_.size());
    std::vector<std::pair<double, std::string>> lost;  // Areas and places.
    for (const OpenLoop& open : open_loops(result_.marks)) {
      const Bounds2 box = bounds_of_curve(open.closed);
      std::vector<std::size_t> nearby = index.near(box, 0);
      for (std::size_t& k : nearby) k = outlines_[k];
      const auto holds_it = [&](std::size_t k) {
        return forest_.enclosure(k).holds(open.closed, tolerances_.tab) ||
               (forest_[k].area > box.volume() &&
                forest_.enclosure(k).place(box.center(), 0) != Enclosure::Place::outside);
      };
      if (std::ranges::any_of(nearby, holds_it)) {
        if (open.is_nearly_closed)
          notices_.count("took as marks, not holes, {} that stayed open", "loop", open.place);
        continue;
      }
      notices_.count("left out, with any holes, {} that stayed open", "outline", open.place);
      const Enclosure inside({open.closed.path});
      bool is_sure = open.is_nearly_closed;
      for (const std::size_t k : nearby) {
        if (forest_.children(k).empty() && inside.holds(forest_[k], 0))
          is_sure = orphaned[k] = true;
      }
      if (is_sure) lost.emplace_back(std::abs(area_of(open.closed.path)), place_text(open.place));
    }
    std::erase_if(outlines_, [&](std::size_t k) { return orphaned[k]; });

    double balance = 0;  // A job without most of its design is no job.
    for (const std::size_t k : outlines_) balance += forest_[k].area;
    for (const auto& [area, place] : lost) balance -= area;
    if (balance < 0) throw InputError("an outline stays open at " + std::ranges::max(lost).second);
  }

  /// A small loop across the edge of a part is a notch or a mark. Others are parts that overlap.
  void find_overlaps() {
    constexpr double notch_share = 0.1;

    const BoxIndex strokes(result_.marks, bounds_of_curve);
    const auto has_cross_hairs = [&](const Bounds2& box) {
      return std::ranges::any_of(strokes.near(box.center(), tolerances_.gap), [&](std::size_t k) {
        return strokes[k].diagonal().norm() < 2 * box.diagonal().norm();
      });
    };
    std::vector<bool> is_outline(forest_.size());
    std::ranges::sort(outlines_);
    for (const std::size_t k : outlines_) {
      const std::optional<std::size_t> other = forest_.overlapped(k, is_outline);
      const bool is_small = other && forest_[k].area < notch_share * forest_[*other].area &&
                            forest_.children(k).empty() && forest_.pen(k).role != Role::outer;
      if (is_small && has_cross_hairs(forest_.box(k))) {
        result_.marks.push_back(forest_[k]);  // It shows an origin.
      } else if (other && is_small && forest_[k].group == forest_[*other].group) {
        notches_[*other].push_back(k);
      } else {
        is_outline[k] = true;
        if (other)
          notices_.count("took as parts of their own {} lying across others", "outline",
                         forest_.box(k).center());
      }
    }
    std::erase_if(outlines_, [&](std::size_t k) { return !is_outline[k]; });
  }

  /// Whether a round hole holds just a smaller one, as a countersink shows from above.
  bool is_countersink(std::size_t hole) const {
    constexpr double widest =
        30;  // Millimetres. A larger hole may well hold a disk that is wanted.
    const std::vector<std::size_t>& inner = forest_.children(hole);
    return inner.size() == 1 && forest_.pen(hole).role != Role::inner &&
           forest_.box(hole).sizes().x() < widest && forest_.is_round(hole) &&
           forest_.is_round(inner[0]) &&
           (forest_.box(hole).center() - forest_.box(inner[0]).center()).norm() < tolerances_.tab;
  }

  /// Whether what falls out of a hole is a part: no one wants the disks in it.
  bool is_cut_from_hole(std::size_t hole) const {
    const std::vector<std::size_t>& inner = forest_.children(hole);
    const auto is_empty = [&](std::size_t k) { return forest_.children(k).empty(); };
    const auto is_screw_hole = [&](std::size_t k) { return forest_.is_screw_hole(k); };
    return forest_.pen(hole).role != Role::inner && std::ranges::all_of(inner, is_empty) &&
           std::ranges::count_if(inner, is_screw_hole) > 1;
  }

  void add_part(std::size_t outline, const CutPens& cut_pens) {
    const Contour& edge = forest_[outline];
    Region loops = {edge.path};
    std::vector<std::size_t> inside = forest_.children(outline);
    inside.insert(inside.end(), notches_[outline].begin(), notches_[outline].end());
    for (std::size_t next = 0; next < inside.size(); ++next) {
      const std::size_t k = inside[next];
      const std::vector<std::size_t>& children = forest_.children(k);
      const CutPens::Verdict verdict = cut_pens.judge(forest_.pen(k), forest_.pen(outline));
      if (verdict == CutPens::Verdict::mark || is_countersink(k)) {
        if (verdict != CutPens::Verdict::mark) {
          notices_.count("cut only the smallest circle of {}", "countersunk hole",
                         forest_.box(k).center());
        }
        result_.marks.push_back(forest_[k]);
        inside.insert(inside.end(), children.begin(), children.end());
        continue;
      }
      if (verdict == CutPens::Verdict::likely_hole) {
        notices_.count_by(pen_text(forest_.pen(k)), "took as holes {} {}", "loop");
      }
      loops.push_back(reversed(forest_[k].path));
      if (is_cut_from_hole(k)) {
        outlines_.push_back(k);
        notices_.count("took as parts too {} with screw holes of their own", "cut-out",
                       forest_.box(k).center());
      } else {
        for (const std::size_t child : children) add_nested(child, outline);
      }
    }
    if (edge.shares_edges) {
      notices_.count("found {} where loose lines are shared; check for scrap among them", "part");
    }
    for (Region& region : without_holes(loops, notices_)) {
      if (area_of(region) < tolerances_.gap / 2 * length_of(region) &&
          forest_.pen(outline).role != Role::outer) {
        notices_.count("found {} as thin as a line, perhaps a stroke drawn as its two edges",
                       "part", region[0][0].point);
      }
      result_.parts.push_back(
          {{std::move(region)}, drawing_.groups[edge.group], edge.pen, edge.number});
    }
  }

  /// What lies in a hole of a part.
  void add_nested(std::size_t k, std::size_t outline) {
    if (forest_.pen(k).style > forest_.pen(outline).style) {
      return result_.marks.push_back(forest_[k]);
    }
    outlines_.push_back(k);
    if (forest_.pen(k).role == Role::outer) return;
    notices_.count("found {} in the holes of others", "part", forest_.box(k).center());
  }

  Drawing& drawing_;
  Notices& notices_;
  const Tolerances& tolerances_;
  Forest forest_;
  Outlined result_;
  std::vector<std::size_t> outlines_;  ///< Of the parts that are yet to be made.
  std::vector<std::vector<std::size_t>> notches_;
};

}  // namespace

Outlined outline_parts(Joined joined, Drawing& drawing, const Tolerances& tolerances) {
  return Outliner(std::move(joined), drawing, tolerances).run();
}

}  // namespace orbpack::drawing
