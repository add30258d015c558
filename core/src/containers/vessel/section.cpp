#include "containers/vessel/section.h"

#include <algorithm>
#include <set>

#include "containers/mesh/ear_clipping.h"

namespace orbpack::vessel {
namespace {

/// Fitting takes quadratic time. A bundle of tubes has fewer, and a rough ceiling far more.
constexpr std::size_t most_island_points = 8000;

/// Sections do not cross, but one may touch another, so three points vote.
bool lies_in(const Section& inner, const Section& outer, const Vec3& normal) {
  // The two sides of an open shell give one curve twice.
  if (std::abs(inner.area) >= (1 - 1e-9) * std::abs(outer.area)) return false;
  int votes = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    votes += surrounds(outer.points, normal, inner.points[k * inner.points.size() / 3]) ? 1 : -1;
  }
  return votes > 0;
}

}  // namespace

Section Slicer::through(Index first) const {
  Section section;
  Index h = first;
  do {
    const double low = height(skin_.from(h));
    const double high = height(skin_.to(h));
    section.crossed.push_back(h);
    section.points.push_back(
        is_over(skin_.to(h)) ? skin_.tail(h) + low / (low - high) * (skin_.head(h) - skin_.tail(h))
                             : skin_.head(h));
    const Index onward = skin_.next(h);
    h = (is_below(skin_.to(onward)) ? onward : skin_.next(onward)) ^ 1;
  } while (h != first && section.crossed.size() < skin_.halves());
  section.area = area_vector(section.points).dot(plane_.normal());
  return section;
}

std::optional<Section> Slicer::through_former(Index h) const {
  for (; h != absent; h = skin_.sibling(h)) {
    if (rises(h) || rises(h ^ 1)) return through(rises(h) ? h : h ^ 1);
  }
  return std::nullopt;
}

std::vector<Section> Slicer::all() const {
  std::vector<Section> sections;
  std::vector<bool> traced(skin_.halves());
  for (Index first = 0; first < skin_.halves(); ++first) {
    if (traced[first] || !rises(first)) continue;
    sections.push_back(through(first));
    for (const Index h : sections.back().crossed) traced[h] = true;
  }
  return sections;
}

/// The area that a section would have a hair lower.
double Slicer::area_beneath(const Section& section) const {
  std::vector<Vec3> points = section.points;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Vec3 down = skin_.tail(section.crossed[k]) - skin_.head(section.crossed[k]);
    points[k] += down * std::min(1.0, skin_.tolerance() / -plane_.normal().dot(down));
  }
  return area_vector(points).dot(plane_.normal());
}

/// Whether the two are one curve at the top of a ring of air, as under the crest of a rolled lip.
bool Slicer::pinches(const Section& island, const Section& outline) const {
  if (std::abs(island.area + outline.area) > 1e-9 * outline.area) return false;
  const Index first = outline.crossed.front();
  const auto meets = [&](Index h) { return skin_.to(h) == skin_.to(first); };
  const auto backs = [&](Index h) { return skin_.side(h) == (skin_.side(first) ^ 1); };
  return std::ranges::any_of(island.crossed, meets) &&
         std::ranges::none_of(island.crossed, backs) &&
         area_beneath(island) + area_beneath(outline) > 0;
}

std::optional<std::vector<Section>> Slicer::islands_in(const Section& outline) const {
  std::vector<Section> within = all();
  if (std::ranges::any_of(within, [&](const Section& it) { return pinches(it, outline); })) {
    return std::nullopt;
  }
  // The back of an open shell follows the outline, and may fall into smaller loops at a saddle.
  std::set<Index> backs;
  for (const Index h : outline.crossed) backs.insert(skin_.side(h) ^ 1);
  const auto is_back = [&](Index h) { return backs.contains(skin_.side(h)); };
  std::erase_if(within, [&](const Section& section) {
    // The section of a flat open shell has no area, but for rounding.
    return section.area > 1e-12 * outline.area || !lies_in(section, outline, plane_.normal()) ||
           2 * std::ranges::count_if(section.crossed, is_back) > std::ssize(section.crossed);
  });
  std::size_t points = 0;
  for (const Section& section : within) points += section.points.size();
  if (points > most_island_points) return std::nullopt;

  std::vector<Section> islands;
  for (const Section& section : within) {
    const auto covers = [&](const Section& it) { return lies_in(section, it, plane_.normal()); };
    if (std::ranges::none_of(within, covers)) islands.push_back(section);
  }
  return islands;
}

}  // namespace orbpack::vessel
