#include "containers/combined/lines.h"

#include <algorithm>

#include "orbpack/combined.h"

namespace orbpack {

void combining::Chords::add(const std::vector<double>& crossings, int weight) {
  for (std::size_t k = 0; k < crossings.size(); ++k) {
    steps_.emplace_back(crossings[k], k % 2 == 0 ? weight : -weight);
  }
}

void combining::Chords::reaching(int least, std::vector<double>& found) {
  std::ranges::sort(steps_);
  found.clear();
  int sum = 0;
  for (const auto& [t, step] : steps_) {
    sum += step;
    if ((sum >= least) == (found.size() % 2 == 0)) found.push_back(t);
  }
}

double share_within(const Container& inner, const Container& outer, double tolerance) {
  constexpr int lines = 1597;
  double all = 0;
  double within = 0;
  std::vector<double> ends;
  combining::for_lines_through(inner.bounds(), lines, [&](const Vec3& origin, const Vec3& along) {
    inner.crossings(origin, along, ends);
    for (std::size_t k = 1; k < ends.size(); k += 2) {
      const double share = std::fmod(++all * std::numbers::sqrt2, 1.0);
      const Vec3 x = origin + std::lerp(ends[k - 1], ends[k], share) * along;
      if (outer.distance(x) >= -tolerance) ++within;
    }
  });
  return all > 0 ? within / all : 0;
}

}  // namespace orbpack
