// A plane comes down from above. The skin that it has passed gains a loop exactly where the plane
// first closes around a hollow, which is a saddle of the height.

#include <algorithm>
#include <unordered_set>

#include "containers/vessel/partition.h"
#include "containers/vessel/rim.h"

namespace orbpack::vessel {
namespace {

/// A narrower section, as a share of the diagonal, is a dimple.
constexpr double narrowest_opening = 3e-4;

class Descent {
 public:
  Descent(const Skin& skin, const Vec3& up)
      : skin_(skin),
        up_(up),
        leaving_(skin.points().size()),
        passed_(leaving_.size()),
        flooded_(leaving_.size()),
        summits_(leaving_.size()),
        pieces_(leaving_.size()) {
    for (Index h = 0; h < skin.halves(); ++h) leaving_[skin.from(h)] = h;
    for (const Vec3& point : skin.points()) heights_.push_back(up.dot(point));
  }

  std::vector<Rim> rims() && {
    std::vector<std::pair<double, Index>> order;
    for (Index v = 0; v < heights_.size(); ++v) order.emplace_back(-heights_[v], v);
    std::ranges::sort(order);
    std::vector<Index> saddles;
    for (const auto& [depth, v] : order) {
      if (pass(v)) saddles.push_back(v);
    }
    std::vector<Rim> rims;
    for (const Index saddle : saddles) add_rims(saddle, rims);
    return rims;
  }

 private:
  template <class Visit>
  void around(Index vertex, const Visit& visit) const {
    Index h = leaving_[vertex];
    do {
      visit(h);
      h = skin_.turn(h);
    } while (h != leaving_[vertex]);
  }

  /// Returns whether the vertex closes a loop.
  bool pass(Index v) {
    bool closes = false;
    Index highest = v;
    around(v, [&](Index h) {
      const Index neighbor = skin_.to(h);
      if (!passed_[neighbor]) return;
      if (heights_[neighbor] > heights_[highest]) highest = neighbor;
      if (passed_[skin_.to(skin_.turn(h))]) return;  // One neighbor speaks for each run of them.
      closes = closes || pieces_.root(neighbor) == pieces_.root(v);
      pieces_.join(v, neighbor);
    });
    passed_[v] = true;
    const bool climbs = heights_[highest] > heights_[v] + skin_.tolerance();
    summits_[v] = climbs ? summits_[highest] : heights_[v];
    return closes;
  }

  /// The half-edges that rise to the level ground around a saddle.
  std::vector<Index> slopes_at(Index saddle, const Slicer& slicer) {
    std::vector<Index> slopes;
    if (flooded_[saddle]) return slopes;
    flooded_[saddle] = true;
    for (std::vector<Index> open{saddle}; !open.empty();) {
      const Index v = open.back();
      open.pop_back();
      around(v, [&](Index h) {
        const Index neighbor = skin_.to(h);
        if (slicer.is_below(neighbor)) {
          slopes.push_back(h ^ 1);
        } else if (!slicer.is_over(neighbor) && !flooded_[neighbor]) {
          flooded_[neighbor] = true;
          open.push_back(neighbor);
        }
      });
    }
    return slopes;
  }

  void add_rims(Index saddle, std::vector<Rim>& rims) {
    const Plane plane(up_, -heights_[saddle]);
    const Slicer slicer(skin_, plane);
    const double least_area = (narrowest_opening * skin_.bounds().sizes()).squaredNorm();
    std::unordered_set<Index> traced;
    for (const Index slope : slopes_at(saddle, slicer)) {
      if (traced.contains(slope)) continue;
      const Section section = slicer.through(slope);
      traced.insert(section.crossed.begin(), section.crossed.end());
      if (section.area < least_area) continue;
      const double overshoot = mean_climb(section, heights_[saddle]) / std::sqrt(section.area);
      rims.push_back({plane, section.area, overshoot, slope, {}, {}});
    }
  }

  double mean_climb(const Section& section, double level) const {
    double length = 0;
    double sum = 0;
    for (std::size_t k = 0; k < section.points.size(); ++k) {
      const double step =
          (section.points[(k + 1) % section.points.size()] - section.points[k]).norm();
      const double climb = summits_[skin_.to(section.crossed[k])] - level;
      length += step;
      if (climb > skin_.tolerance()) sum += step * climb;
    }
    return sum / length;
  }

  const Skin& skin_;
  Vec3 up_;
  std::vector<Index> leaving_;  ///< A half-edge from each vertex.
  std::vector<bool> passed_, flooded_;
  std::vector<double> heights_;
  std::vector<double> summits_;  ///< The height that a climb from each vertex ends at.
  Partition pieces_;
};

}  // namespace

std::vector<Rim> spilling_rims(const Skin& skin, const Vec3& up) {
  return Descent(skin, up).rims();
}

}  // namespace orbpack::vessel
