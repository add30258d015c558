#include "containers/survey.h"

#include <algorithm>

#include "orbpack/errors.h"

namespace orbpack {
namespace {

std::vector<Eigen::Matrix3d> candidate_symmetries() {
  std::vector<Eigen::Matrix3d> rotations;
  const auto add_turns = [&](const Vec3& axis, int order) {
    for (int k = 1; k < order; ++k) {
      rotations.emplace_back(
          Eigen::AngleAxisd(2 * std::numbers::pi * k / order, axis.normalized()));
    }
  };
  for (int k = 0; k < 3; ++k) {
    const Vec3 a = Vec3::Unit(k);
    const Vec3 b = Vec3::Unit((k + 1) % 3);
    for (const int order : {4, 5, 6}) add_turns(a, order);
    for (const double side : {1.0, -1.0}) {
      add_turns(a + side * b, 2);
      add_turns(a + side * std::numbers::phi * b, 5);
    }
    add_turns(Vec3::Ones() - 2 * a, 3);
  }
  add_turns(Vec3::Ones(), 3);
  std::vector<Eigen::Matrix3d> candidates{-Eigen::Matrix3d::Identity()};
  for (const Eigen::Matrix3d& rotation : rotations) {
    candidates.push_back(rotation);
    candidates.emplace_back(-rotation);
  }
  return candidates;
}

}  // namespace

std::vector<Vec3> interior_points(const Container& container, std::size_t count, Random& random,
                                  const StopFlag& stop) {
  const Bounds bounds = container.bounds();
  const double spacing = 2 * std::cbrt(container.volume() / count);
  // However long a chord is, it gives a few points only: those on one line are much alike.
  constexpr double most_per_chord = 16;
  const std::size_t most_lines = 1'000'000 + 100 * count;
  std::vector<Vec3> points;
  std::vector<double> crossings;
  for (std::size_t line = 0; points.size() < count && line < most_lines; ++line) {
    const Vec3 origin = random.in(bounds);
    const Vec3 direction = Vec3::Unit(line % 3);
    container.crossings(origin, direction, crossings);
    for (std::size_t k = 1; k < crossings.size(); k += 2) {
      const double expected = (crossings[k] - crossings[k - 1]) / spacing;
      for (double left = std::min(expected, most_per_chord) + random.uniform(); left >= 1; --left) {
        points.emplace_back(origin + random.uniform(crossings[k - 1], crossings[k]) * direction);
      }
    }
    if (stop && !points.empty()) break;
  }
  if (points.empty()) throw InputError("the container is too thin for any inside to be found");
  random.shuffle(points);
  return points;
}

std::vector<Flat> find_flats(const Container& container, std::span<const Vec3> samples,
                             double nudge) {
  constexpr std::size_t lines = 300;
  constexpr std::size_t most_flats = 24;
  constexpr int least_hits = 3;
  const Pose frame = container.traits().frame;
  const double size = container.bounds().sizes().maxCoeff();
  std::vector<std::pair<Flat, int>> seen;
  std::vector<double> crossings;
  std::vector<Contact> contacts;
  for (std::size_t k = 0; k < std::min(lines, samples.size()); ++k) {
    const Vec3 direction = frame.linear().col(k % 3);
    container.crossings(samples[k], direction, crossings);
    for (std::size_t end = 0; end < crossings.size(); ++end) {
      const double t = crossings[end] + (end % 2 == 0 ? nudge : -nudge);
      container.contacts(samples[k] + t * direction, 2 * nudge, contacts);
      if (contacts.size() != 1) continue;
      const Contact& hit = contacts[0];
      const auto known = std::find_if(seen.begin(), seen.end(), [&](const auto& entry) {
        const Flat& flat = entry.first;
        return (flat.normal - hit.normal).norm() < 1e-7 &&
               std::abs(flat.normal.dot(hit.point) - flat.offset) < 1e-7 * size;
      });
      if (known != seen.end()) {
        ++known->second;
      } else {
        seen.push_back({{hit.normal, hit.normal.dot(hit.point)}, 1});
      }
    }
  }
  std::stable_sort(seen.begin(), seen.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<Flat> flats;
  for (const auto& [flat, hits] : seen) {
    if (hits >= least_hits && flats.size() < most_flats) flats.push_back(flat);
  }
  return flats;
}

std::vector<Eigen::Matrix3d> find_symmetries(const Container& container,
                                             std::span<const Vec3> samples) {
  const auto tested = samples.first(std::min<std::size_t>(samples.size(), 24));
  const Pose frame = container.traits().frame;
  const double size = container.bounds().sizes().maxCoeff();
  std::vector<Eigen::Matrix3d> symmetries;
  for (const Eigen::Matrix3d& own : candidate_symmetries()) {
    const Eigen::Matrix3d map = frame.linear() * own * frame.linear().transpose();
    const auto keeps_depth = [&](const Vec3& x) {
      const Vec3 image = frame.translation() + map * (x - frame.translation());
      return std::abs(container.distance(image) - container.distance(x)) < 1e-5 * size;
    };
    if (std::all_of(tested.begin(), tested.end(), keeps_depth)) symmetries.push_back(map);
  }
  return symmetries;
}

}  // namespace orbpack
