#include "drawing/parts/features.h"

#include <algorithm>
#include <map>

#include "drawing/parts/forest.h"
#include "drawing/parts/selection.h"
#include "orbpack/regions.h"

namespace orbpack::drawing {

using Place = Enclosure::Place;

Features::Features(std::vector<DrawnPart>& parts, Drawing& drawing, const Tolerances& tolerances)
    : parts_(parts),
      drawing_(drawing),
      tolerances_(tolerances),
      index_(parts, [](const DrawnPart& part) { return bounds_of(part.profile.region[0]); }),
      outlines_(parts.size()),
      materials_(parts.size()) {}

const Enclosure& Features::outline(std::size_t part) {
  std::unique_ptr<Enclosure>& known = outlines_[part];
  if (!known) known = std::make_unique<Enclosure>(Region{parts_[part].profile.region[0]});
  return *known;
}

const Enclosure& Features::material(std::size_t part) {
  std::unique_ptr<Enclosure>& known = materials_[part];
  if (!known) known = std::make_unique<Enclosure>(parts_[part].profile.region);
  return *known;
}

std::optional<std::size_t> Features::owner_of(const Curve& curve) {
  std::optional<std::size_t> owner;
  for (const std::size_t k : index_.near(curve.path[0].point, tolerances_.snap)) {
    const bool is_smaller = !owner || index_[k].volume() < index_[*owner].volume();
    if (is_smaller && outline(k).holds(curve, tolerances_.snap)) owner = k;
  }
  return owner;
}

bool Features::is_on_a_part(const Vec2& x) {
  return x.allFinite() && std::ranges::any_of(index_.near(x, 0), [&](std::size_t part) {
           return material(part).place(x, 0) == Place::inside;
         });
}

void Features::mark(std::size_t part, std::vector<Vertex> path, bool closed, const Pen& pen) {
  // What only its color sets apart is named after that.
  const Pen& cut = drawing_.pens[parts_[part].pen];
  const bool by_color = pen.layer.empty() || (pen.layer == cut.layer && pen.color != cut.color);
  parts_[part].profile.marks.push_back(
      {std::move(path), closed, by_color ? pen.color : mark_layer(pen.layer)});
  if (pen.role == Role::own_mark) return;
  drawing_.notices.count_by(pen_text(pen), "took as marks, which are not cut, {} {}", "curve");
}

void Features::add_mark(const Curve& curve) {
  const Pen& pen = drawing_.pens[curve.pen];
  const double snap = tolerances_.snap;
  const std::optional<std::size_t> owner = owner_of(curve);
  if (owner && (pen.role == Role::own_mark || material(*owner).has(curve, Place::inside, snap))) {
    return mark(*owner, curve.path, curve.closed, pen);
  }
  bool is_used = false;
  for (const std::size_t part : index_.near(bounds_of_curve(curve), 0)) {
    for (std::vector<Vertex>& path : material(part).clip(curve, snap)) {
      mark(part, std::move(path), false, pen);
      is_used = true;
    }
  }
  if (is_used) return;
  drawing_.notices.count_by(pen_text(pen), "passed over {} that no part holds, {}",
                            curve.closed ? "loop" : "open curve", curve.path[0].point);
}

void Features::add_center_line(const Curve& curve) {
  const std::optional<std::size_t> owner = owner_of(curve);
  const auto is_on_edge = [&](const Vertex& end) {
    return owner && material(*owner).place(end.point, tolerances_.gap) == Place::edge;
  };
  if (!curve.closed && is_on_edge(curve.path[0]) && is_on_edge(curve.path.back())) {
    add_mark(curve);
  } else {
    drawing_.notices.count("passed over {}", "center line");
  }
}

void Features::add_pockets(std::vector<Curve> curves) {
  std::map<std::size_t, std::vector<Curve>> by_pen;
  for (Curve& curve : curves) by_pen[curve.pen].push_back(std::move(curve));
  for (auto& [pen, alike] : by_pen) {
    Joined joined = join(std::move(alike), drawing_.pens, tolerances_, drawing_.notices);
    for (const Curve& stroke : joined.strokes) add_mark(stroke);
    std::map<std::size_t, std::vector<Contour>> by_part;
    for (const Contour& contour : joined.contours) {
      if (const std::optional<std::size_t> owner = owner_of(contour)) {
        by_part[*owner].push_back(contour);
        continue;
      }
      bool is_used = false;
      // A dado may be drawn beyond the edges, so that the cutter leaves no round corners.
      for (const std::size_t part : index_.near(bounds_of_curve(contour), 0)) {
        const Region whole = {parts_[part].profile.region[0]};
        for (const Region& piece : clipped(Region{contour.path}, Boolean::intersect, whole)) {
          by_part[part].emplace_back(piece[0], contour);
          is_used = true;
        }
      }
      if (!is_used)
        drawing_.notices.count("passed over {} outside the parts", "pocket", contour.path[0].point);
    }
    for (auto& [part, contours] : by_part)
      add_pocket(part, drawing_.pens[pen], std::move(contours));
  }
}

void Features::add_pocket(std::size_t part, const Pen& pen, std::vector<Contour> contours) {
  const Forest forest(std::move(contours), drawing_.pens, tolerances_, drawing_.notices);
  Pocket pocket = pocket_of(pen.layer).value_or(Pocket());
  for (std::vector<std::size_t> edges = forest.roots(); !edges.empty();) {
    const std::size_t edge = edges.back();
    edges.pop_back();
    pocket.region.push_back(forest[edge].path);
    for (const std::size_t island : forest.children(edge)) {
      pocket.region.push_back(reversed(forest[island].path));
      edges.insert(edges.end(), forest.children(island).begin(), forest.children(island).end());
    }
  }
  parts_[part].profile.pockets.push_back(std::move(pocket));
}

}  // namespace orbpack::drawing
