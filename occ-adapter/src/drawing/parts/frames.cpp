#include "drawing/parts/frames.h"

#include <algorithm>
#include <array>

#include "orbpack/length_units.h"

namespace orbpack::drawing {
namespace {

/// The boxes of the lines that run along an axis.
std::vector<Bounds2> rules_of(const std::vector<Curve>& curves) {
  std::vector<Bounds2> rules;
  for (const Curve& curve : curves) {
    for (const Segment& segment : segments_of(curve.path, curve.closed)) {
      const Bounds2 box = segment.bounds();
      if (box.sizes().minCoeff() < fit_tolerance && !segment.is_arc()) rules.push_back(box);
    }
  }
  return rules;
}

/// The innermost rectangle of long lines near the edges of the drawing.
std::optional<Bounds2> border_of(const std::vector<Bounds2>& rules, const Bounds2& extent) {
  constexpr double long_share = 0.8;
  constexpr double margin_share = 0.1;
  Bounds2 border(Vec2::Constant(-HUGE_VAL), Vec2::Constant(HUGE_VAL));
  for (const Bounds2& rule : rules) {
    for (const int axis : {0, 1}) {
      if (rule.sizes()[1 - axis] < long_share * extent.sizes()[1 - axis]) continue;
      const double level = rule.min()[axis];
      const double share = (level - extent.min()[axis]) / extent.sizes()[axis];
      if (share < margin_share) border.min()[axis] = std::max(border.min()[axis], level);
      if (share > 1 - margin_share) border.max()[axis] = std::min(border.max()[axis], level);
    }
  }
  return border.sizes().allFinite() ? std::optional(border) : std::nullopt;
}

/// The box of the lines that end on the border's right or lower side, if they fence off that
/// corner.
std::optional<Bounds2> title_block_of(const std::vector<Bounds2>& rules, const Bounds2& border,
                                      double tolerance) {
  const Bounds2 within(border.min().array() + tolerance, border.max().array() - tolerance);
  Bounds2 block(border.corner(Bounds2::BottomRight));
  bool has_row = false;
  bool has_column = false;
  for (const Bounds2& rule : rules) {
    if (!within.contains(rule.center())) continue;
    const bool is_row = std::abs(rule.max().x() - border.max().x()) < tolerance &&
                        rule.center().y() < border.center().y();
    const bool is_column = std::abs(rule.min().y() - border.min().y()) < tolerance;
    if (is_row || is_column) block.extend(rule);
    has_row = has_row || is_row;
    has_column = has_column || is_column;
  }
  constexpr double largest_share = 0.4;
  const bool is_block = has_row && has_column && block.volume() < largest_share * border.volume();
  return is_block ? std::optional(block) : std::nullopt;
}

bool is_upright_rectangle(const Forest& forest, std::size_t k) {
  return forest[k].area > (1 - 1e-4) * forest.box(k).volume();
}

bool is_plain(const Forest& forest, std::size_t k) {
  return is_upright_rectangle(forest, k) || forest.is_round(k);
}

bool has_size(const Bounds2& box, double longer, double shorter) {
  constexpr double tolerance = 1;  // The sizes of paper are rounded to millimetres.
  return std::abs(box.sizes().maxCoeff() - longer) < tolerance &&
         std::abs(box.sizes().minCoeff() - shorter) < tolerance;
}

/// Of paper, or of the sheets and the beds that are sold most.
bool has_standard_size(const Bounds2& box) {
  using Size = std::pair<double, double>;
  constexpr auto metric = std::to_array<Size>({{297, 210},
                                               {420, 297},
                                               {594, 420},
                                               {841, 594},
                                               {1189, 841},
                                               {600, 300},
                                               {600, 400},
                                               {900, 600},
                                               {1000, 500},
                                               {1000, 600},
                                               {1200, 600},
                                               {2000, 1000},
                                               {2440, 1220},
                                               {2500, 1250},
                                               {3000, 1500}});
  constexpr auto imperial = std::to_array<Size>({{11, 8.5},
                                                 {17, 11},
                                                 {22, 17},
                                                 {34, 22},
                                                 {20, 12},
                                                 {24, 12},
                                                 {24, 18},
                                                 {32, 18},
                                                 {48, 24},
                                                 {96, 48}});
  const auto is_among = [&](const auto& sizes, double unit) {
    return std::ranges::any_of(
        sizes, [&](const Size& it) { return has_size(box, unit * it.first, unit * it.second); });
  };
  return is_among(metric, 1) || is_among(imperial, units::in.millimetres);
}

/// Whether it has holes as a part does: some that are small and plain, and nothing in them. The
/// counters of letters are not so, nor is a countersink, nor mostly a part that lies in a cut-out.
bool looks_like_part(const Forest& forest, std::size_t k) {
  constexpr double small_share = 0.15;
  const std::vector<std::size_t>& holes = forest.children(k);
  const auto is_hole = [&](std::size_t hole) {
    return is_plain(forest, hole) && forest[hole].area < small_share * forest[k].area;
  };
  const auto is_empty = [&](std::size_t hole) { return forest.children(hole).empty(); };
  return std::ranges::any_of(holes, is_hole) && std::ranges::all_of(holes, is_empty) &&
         (holes.size() > 1 || !forest.is_round(k));
}

bool names_outlines(const Pen& pen) { return pen.role == Role::outline || pen.role == Role::outer; }

/// What a rectangle holds.
struct Contents {
  Contents(const Forest& forest, std::size_t frame) {
    for (const std::size_t k : forest.children(frame)) {
      const bool is_stroked = forest.pen(k).style != Pen::Style::fill;
      const bool is_part =
          forest.pen(k).style <= forest.pen(frame).style && looks_like_part(forest, k);
      parts += is_part ? 1 : 0;
      shaped_parts += is_part && (!is_plain(forest, k) || forest.children(k).size() > 1) ? 1 : 0;
      named_holes += forest.pen(k).role == Role::hole ? 1 : 0;
      has_named_outline = has_named_outline || names_outlines(forest.pen(k));
      has_strokes = has_strokes || is_stroked;
      has_screw_holes = has_screw_holes || (forest.children(k).empty() && forest.is_screw_hole(k));
      const auto is_alike = [&](std::size_t it) { return forest[it].pen == forest[frame].pen; };
      has_same_pen =
          has_same_pen || is_alike(k) || std::ranges::any_of(forest.children(k), is_alike);
    }
  }

  std::size_t parts = 0;
  std::size_t shaped_parts = 0;  ///< Those that are more than a rectangle with one hole.
  std::size_t named_holes = 0;   ///< By their layers.
  bool has_named_outline = false;
  bool has_strokes = false;
  bool has_screw_holes = false;
  bool has_same_pen = false;
};

bool is_background(const Forest& forest, std::size_t k, const Contents& contents,
                   const Bounds2& page) {
  constexpr double nearly_all = 0.99;
  const Pen& pen = forest.pen(k);
  return pen.style == Pen::Style::fill && !page.isEmpty() && !contents.has_same_pen &&
         forest.box(k).intersection(page).volume() > nearly_all * page.volume() &&
         (contents.has_strokes || (pen.color == "white" && !forest.children(k).empty()));
}

/// Whether its layer says so, or the layer of what it holds.
bool is_named_frame(const Forest& forest, std::size_t k, const Contents& contents,
                    const std::vector<Pen>& pens) {
  if (forest.pen(k).role == Role::unknown) return contents.has_named_outline;
  if (forest.pen(k).role != Role::frame || contents.has_same_pen) return false;
  return std::ranges::any_of(pens, names_outlines) ||
         (!forest.children(k).empty() && !contents.has_screw_holes);
}

/// The more it looks like a plate, the more it takes.
bool holds_parts(const Forest& forest, std::size_t k, const Contents& contents) {
  constexpr double inner_border_share = 0.85;
  const std::vector<std::size_t>& children = forest.children(k);
  const bool is_standard = has_standard_size(forest.box(k));
  if (is_standard && children.size() == 1 && is_upright_rectangle(forest, children[0]) &&
      forest[children[0]].area > inner_border_share * forest[k].area) {
    return Contents(forest, children[0]).parts > 0;
  }
  const std::size_t enough = contents.has_screw_holes ? 2 : 1;
  if (!contents.has_same_pen) return contents.parts >= enough;
  if (is_standard && !contents.has_screw_holes) return contents.shaped_parts > 0;
  return contents.shaped_parts >= 2 * enough && 3 * contents.parts >= children.size();
}

}  // namespace

void drop_title_frame(std::vector<Curve>& curves, Drawing& drawing) {
  constexpr int fewest_texts = 2;
  if (std::ssize(drawing.texts) < fewest_texts) return;
  Bounds2 extent;
  for (const Curve& curve : curves) extent.extend(bounds_of_curve(curve));
  const double tolerance = Tolerances(extent).gap;
  const std::vector<Bounds2> rules = rules_of(curves);
  const std::optional<Bounds2> border = border_of(rules, extent);
  const std::optional<Bounds2> found = border ? title_block_of(rules, *border, tolerance) : border;
  if (!border || !found) return;
  const Bounds2 block(found->min().array() - tolerance, found->max().array() + tolerance);
  const auto is_in_block = [&](const Vec2& x) { return block.contains(x); };
  if (std::ranges::count_if(drawing.texts, is_in_block) < fewest_texts) return;

  const Bounds2 field(border->min().array() + tolerance, border->max().array() - tolerance);
  const auto is_of_frame = [&](const Curve& curve) {
    const Bounds2 box = bounds_of_curve(curve);
    return !field.contains(box) || block.contains(box);
  };
  if (std::ranges::all_of(curves, is_of_frame)) return;
  std::erase_if(curves, is_of_frame);
  drawing.notices.add("passed over the frame around the page, and its title block");
}

bool is_frame(const Forest& forest, std::size_t contour, const Drawing& drawing) {
  const Role role = forest.pen(contour).role;
  if (role == Role::outer || role == Role::sheet || !is_upright_rectangle(forest, contour))
    return false;
  const Contents contents(forest, contour);
  if (2 * contents.named_holes > forest.children(contour).size()) return false;
  return is_background(forest, contour, contents, drawing.page) ||
         is_named_frame(forest, contour, contents, drawing.pens) ||
         holds_parts(forest, contour, contents);
}

}  // namespace orbpack::drawing
