#include "containers/vessel/hollows.h"

#include <algorithm>
#include <map>

#include "containers/mesh/connections.h"

namespace orbpack::vessel {
namespace {

/// A smaller volume, as a share of the diagonal's cube, is the rounding of two sides of an open
/// shell.
constexpr double least_hollow = 1e-12;

/// The closed surfaces into which lids cut a skin. Their members are the half-edges, and then the
/// two sides of each cover.
class Shells {
 public:
  explicit Shells(const Closure& closure)
      : closure_(closure), sets_(closure.skin().halves() + 2 * closure.covers().size()) {
    const Skin& skin = closure.skin();
    for (Index h = 0; h < skin.halves(); ++h) {
      sets_.join(h, skin.next(h));
      sets_.join(h, across(h));
      // Two lids that share an edge have one air above them.
      if (closure.cover_at(h) != absent && closure.cover_at(h ^ 1) != absent) {
        sets_.join(side(closure.cover_at(h), false), side(closure.cover_at(h ^ 1), false));
      }
    }
  }

  Index side(Index cover, bool left) const {
    return closure_.skin().halves() + 2 * cover + (left ? 0 : 1);
  }
  Index of(Index member) { return sets_.root(member).to; }

  /// By shell: positive for one around air, and negative for one around material.
  std::map<Index, double> volumes() {
    const Skin& skin = closure_.skin();
    const Vec3 apex = skin.bounds().center();
    std::map<Index, double> volumes;
    for (Index h = 0; h < skin.halves(); ++h) {
      if (skin.leads(h)) volumes[of(h)] -= skin.normal(h).dot(skin.tail(h) - apex) / 6;
    }
    for (Index k = 0; k < closure_.covers().size(); ++k) {
      double cone = 0;
      for (const auto& [a, b, c] : closure_.covers()[k].triangles) {
        const auto& points = skin.points();
        cone += (points[a] - apex).dot((points[b] - apex).cross(points[c] - apex)) / 6;
      }
      volumes[of(side(k, true))] += cone;
      volumes[of(side(k, false))] -= cone;
    }
    return volumes;
  }

 private:
  /// What the face of h goes on into, over that edge.
  Index across(Index h) const {
    if (const Index cover = closure_.cover_at(h); cover != absent) return side(cover, true);
    if (const Index cover = closure_.cover_at(h ^ 1); cover != absent) return side(cover, false);
    return h ^ 1;
  }

  const Closure& closure_;
  DisjointSets sets_;
};

}  // namespace

std::vector<Hollow> hollows_of(const Closure& closure) {
  const Skin& skin = closure.skin();
  const auto& covers = closure.covers();
  Shells shells(closure);
  std::map<Index, double> rooms = shells.volumes();
  // A lid may lie flat on a ceiling. What is between them is air too, though of no volume.
  std::map<Index, double> rounding;
  for (Index k = 0; k < covers.size(); ++k) {
    for (const bool left : {true, false}) {
      rounding[shells.of(shells.side(k, left))] += skin.tolerance() * covers[k].rim.area;
    }
  }
  std::erase_if(rooms, [&](const auto& room) { return room.second <= -rounding[room.first]; });

  DisjointSets suites(shells.side(covers.size(), true));
  std::vector<Hollow::Opening> openings;
  for (Index k = 0; k < covers.size(); ++k) {
    const Index left = shells.of(shells.side(k, true));
    const Index right = shells.of(shells.side(k, false));
    if (rooms.contains(left) && rooms.contains(right)) {
      suites.join(left, right);
    } else if (rooms.contains(left) || rooms.contains(right)) {
      openings.push_back({k, rooms.contains(left)});
    }
  }
  std::ranges::stable_sort(openings, std::greater(),
                           [&](const Hollow::Opening& it) { return covers[it.cover].rim.area; });

  std::map<Index, Hollow> found;
  for (const auto& [room, volume] : rooms) found[suites.root(room).to].volume += volume;
  for (const Hollow::Opening& opening : openings) {
    const Index room = shells.of(shells.side(opening.cover, opening.at_left));
    found[suites.root(room).to].openings.push_back(opening);
  }
  for (Index h = 0; h < skin.halves(); ++h) {
    if (skin.leads(h) && rooms.contains(shells.of(h))) {
      found[suites.root(shells.of(h)).to].faces.push_back(h);
    }
  }

  std::vector<Hollow> hollows;
  hollows.reserve(found.size());
  for (auto& [root, hollow] : found) hollows.push_back(std::move(hollow));
  const double least = least_hollow * std::pow(skin.bounds().sizes().norm(), 3);
  std::erase_if(hollows, [&](const Hollow& hollow) { return hollow.volume < least; });
  std::ranges::stable_sort(hollows, std::greater(), &Hollow::volume);
  return hollows;
}

}  // namespace orbpack::vessel
