// A plane comes down from above. The skin that it has passed gains a loop exactly where the plane
// first closes around a hollow, which is a saddle of the height.

#include <algorithm>
#include <unordered_set>

#include "containers/mesh/connections.h"
#include "containers/vessel/rim.h"
#include "orbpack/measures.h"

namespace orbpack::vessel {
namespace {

/// A narrower section, as a share of the diagonal, is a dimple.
constexpr double narrowest_opening = 3e-4;
/// A hollow whose depth is a smaller share of its width is the roughness of a flat.
constexpr double shallowest_hollow = 0.01;
/// A section that is longer against its width winds through a rough flat. A circle has 3.5.
constexpr double most_winding = 30;
/// A rough flat gives hundreds of sections within this share of their width. The highest two serve.
constexpr double same_level = 0.02;
constexpr int most_at_one_level = 2;

class Descent {
 public:
  Descent(const Skin& skin, const Vec3& up)
      : skin_(skin),
        up_(up),
        leaving_(skin.points().size()),
        passed_(leaving_.size()),
        flooded_(leaving_.size()),
        pieces_(leaving_.size()) {
    for (Index h = 0; h < skin.halves(); ++h) leaving_[skin.from(h)] = h;
    for (const Vec3& point : skin.points()) heights_.push_back(up.dot(point));
  }

  std::vector<Rim> rims() && {
    Order order;
    for (Index v = 0; v < heights_.size(); ++v) order.emplace_back(-heights_[v], v);
    std::ranges::sort(order);
    std::vector<Index> saddles;
    for (const auto& [depth, v] : order) {
      if (pass(v)) saddles.push_back(v);
    }
    summits_ = ends_of_slopes(order, 1);
    std::ranges::reverse(order);
    pits_ = ends_of_slopes(order, -1);
    std::vector<Rim> rims;
    for (const Index saddle : saddles) add_rims(saddle, rims);
    return rims;
  }

 private:
  using Order = std::vector<std::pair<double, Index>>;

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
    around(v, [&](Index h) {
      const Index neighbor = skin_.to(h);
      if (!passed_[neighbor]) return;
      if (passed_[skin_.to(skin_.turn(h))]) return;  // One neighbor speaks for each run of them.
      closes = closes || pieces_.root(neighbor).to == pieces_.root(v).to;
      pieces_.join(v, neighbor);
    });
    passed_[v] = true;
    return closes;
  }

  /// For each vertex, the height at which a walk ends that always takes the highest step, or for a
  /// `sense` of -1 the lowest. In `order`, a walk's vertices come from its end.
  std::vector<double> ends_of_slopes(const Order& order, double sense) const {
    std::vector<double> ends = heights_;
    for (const auto& entry : order) {
      const Index v = entry.second;
      double best = skin_.tolerance();
      around(v, [&](Index h) {
        const double step = sense * (heights_[skin_.to(h)] - heights_[v]);
        if (step <= best) return;
        best = step;
        ends[v] = ends[skin_.to(h)];
      });
    }
    return ends;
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
      const double floor = heights_[saddle] - shallowest_hollow * std::sqrt(section.area);
      const auto leads_deep = [&](Index h) { return pits_[skin_.from(h)] < floor; };
      if (std::ranges::none_of(section.crossed, leads_deep)) continue;
      const auto [length, climb] = walk(section, heights_[saddle]);
      const double width = std::sqrt(section.area);
      if (length > most_winding * width || is_crowded(section)) continue;
      rims.push_back({plane, section.area, climb / width, slope, {}, {}});
    }
  }

  /// Whether enough sections like this one have been found. If not, it is counted among them.
  bool is_crowded(const Section& section) {
    const Bounds box = bounds_of(section.points);
    const double width = box.sizes().norm();
    const double level = up_.dot(section.points.front());
    const auto is_alike = [&](const std::pair<double, Bounds>& other) {
      const auto& [its_level, its] = other;
      return its_level - level < same_level * width &&
             (its.min() - box.min()).norm() + (its.max() - box.max()).norm() < width / 2;
    };
    if (std::ranges::count_if(found_, is_alike) >= most_at_one_level) return true;
    found_.emplace_back(level, box);
    return false;
  }

  /// The length of a section, and the mean climb from it to a summit.
  std::pair<double, double> walk(const Section& section, double level) const {
    double length = 0;
    double sum = 0;
    for (std::size_t k = 0; k < section.points.size(); ++k) {
      const double step =
          (section.points[(k + 1) % section.points.size()] - section.points[k]).norm();
      const double climb = summits_[skin_.to(section.crossed[k])] - level;
      length += step;
      if (climb > skin_.tolerance()) sum += step * climb;
    }
    return {length, sum / length};
  }

  const Skin& skin_;
  Vec3 up_;
  std::vector<Index> leaving_;  ///< A half-edge from each vertex.
  std::vector<bool> passed_, flooded_;
  std::vector<double> heights_;
  std::vector<double> summits_, pits_;
  DisjointSets pieces_;
  std::vector<std::pair<double, Bounds>> found_;  ///< The level and the box of each rim.
};

}  // namespace

std::vector<Rim> spilling_rims(const Skin& skin, const Vec3& up) {
  return Descent(skin, up).rims();
}

}  // namespace orbpack::vessel
