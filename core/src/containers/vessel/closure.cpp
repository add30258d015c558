#include "containers/vessel/closure.h"

#include <algorithm>
#include <set>

namespace orbpack::vessel {

Closure::Closure(Skin skin)
    : skin_(std::move(skin)), cover_of_vertex_(skin_.points().size(), absent) {}

bool Closure::cover(const Rim& rim) {
  return rim.edges.empty() ? cover_section(rim) : cover_edges(rim);
}

bool Closure::cover_edges(const Rim& rim) {
  const auto is_taken = [&](Index h) {
    return skin_.sibling(h) != absent || cover_of_vertex_[skin_.from(h)] != absent;
  };
  if (rim.lid.empty() || std::ranges::any_of(rim.edges, is_taken)) return false;
  add({rim, rim.edges, rim.edges.size(), rim.lid});
  return true;
}

bool Closure::cover_section(const Rim& rim) {
  const Slicer slicer(skin_, rim.plane);
  const std::optional<Section> outline = slicer.through_former(rim.seed);
  if (!outline || !is_free(*outline, rim.plane)) return false;
  auto islands = slicer.islands_in(*outline);
  const auto free = [&](const Section& island) { return is_free(island, rim.plane); };
  if (!islands || !std::ranges::all_of(*islands, free)) return false;
  std::vector<Section> sections = std::move(*islands);
  sections.insert(sections.begin(), *outline);

  std::vector<Index> border;
  std::vector<std::vector<Index>> loops;
  for (const Section& section : sections) {
    std::vector<Index> corners;
    for (const Index h : cut(section, slicer)) {
      border.push_back(h);
      corners.push_back(skin_.from(h));
    }
    if (loops.empty() || !corners.empty()) loops.push_back(std::move(corners));
  }
  if (sections.size() > 1) cut_backs({sections.begin() + 1, sections.end()}, slicer);
  cover_of_vertex_.resize(skin_.points().size(), absent);
  if (loops.front().size() < 3) return false;
  auto triangles = span_loops(skin_.points(), loops, rim.plane.normal());
  if (triangles) add({rim, std::move(border), loops.front().size(), std::move(*triangles)});
  return triangles.has_value();
}

bool Closure::is_free(const Section& section, const Plane& plane) const {
  const Slicer slicer(skin_, plane);
  return std::ranges::all_of(section.crossed, [&](Index h) {
    if (cover_at(h) != absent || cover_at(h ^ 1) != absent) return false;
    const Index other = cover_of_vertex_[skin_.to(h)];
    if (other == absent || slicer.is_over(skin_.to(h))) return true;
    // Two lids may lie side by side, as they do where an open shell divides a tray.
    const Rim& its = covers_[other].rim;
    return its.edges.empty() && its.plane.normal() == plane.normal() &&
           cover_at(skin_.next(h)) == absent;
  });
}

/// Makes a section a loop of half-edges, which have the skin below it at their left.
std::vector<Index> Closure::cut(const Section& section, const Slicer& slicer) {
  for (std::size_t k = 0; k < section.crossed.size(); ++k) {
    const Index h = section.crossed[k];
    if (slicer.is_over(skin_.to(h))) skin_.split(h, section.points[k]);
  }
  std::vector<Index> loop;
  for (const Index h : slicer.through(section.crossed.front()).crossed) {
    if (!slicer.is_below(skin_.to(skin_.next(h)))) loop.push_back(skin_.next(h));
  }
  return loop;
}

/// Where an open shell passes through a lid, its two sides are cut alike, so that they can be
/// compared.
void Closure::cut_backs(const std::vector<Section>& islands, const Slicer& slicer) {
  std::set<Index> backs;
  for (const Section& island : islands) backs.insert(skin_.side(island.crossed.front()) ^ 1);
  const auto is_back = [&](Index h) { return backs.contains(skin_.side(h)); };
  const auto is_rim = [&](Index h) { return cover_at(h) != absent || cover_at(h ^ 1) != absent; };
  for (const Section& section : slicer.all()) {
    const auto& crossed = section.crossed;
    if (std::ranges::any_of(crossed, is_back) && std::ranges::none_of(crossed, is_rim)) {
      cut(section, slicer);
    }
  }
}

void Closure::add(Cover cover) {
  cover_of_half_.resize(skin_.halves(), absent);
  for (const Index h : cover.border) {
    cover_of_half_[h] = cover_of_vertex_[skin_.from(h)] = covers_.size();
  }
  covers_.push_back(std::move(cover));
}

}  // namespace orbpack::vessel
