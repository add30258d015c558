#include "nest/shape/outline.h"

#include <algorithm>

#include "orbpack/errors.h"

namespace orbpack::nesting {
namespace {

Vec3 right_of(const Ridge& side) { return (side.to - side.from).cross(Vec3::UnitZ()).normalized(); }

std::vector<Extent> extents_of(const std::vector<Ridge>& sides) {
  if (sides.empty()) throw InputError("a flat shape has no outline");
  std::vector<Extent> extents;
  extents.reserve(sides.size());
  for (const Ridge& side : sides) extents.push_back({Bounds(side.from).extend(side.to), {}});
  return extents;
}

}  // namespace

Outline::Outline(const std::vector<Ridge>& lines, Covers covers, double blur)
    : covers_(std::move(covers)), blur_(blur), sides_(visible(lines)), tree_(extents_of(sides_)) {}

std::vector<Ridge> Outline::visible(const std::vector<Ridge>& lines) const {
  std::vector<Ridge> sides;
  for (Ridge line : lines) {
    const Vec3 step = blur_ * right_of(line);
    for (const double share : {0.5, 0.05, 0.95}) {
      const Vec3 x = line.from + share * (line.to - line.from);
      const bool on_right = covers_(x + step);
      if (on_right == covers_(x - step)) continue;
      if (on_right) std::swap(line.from, line.to);
      sides.push_back(line);
      break;
    }
  }
  return sides;
}

Sense Outline::sense(const Vec3& x, double /*reach*/) const {
  const Vec3 flat(x.x(), x.y(), 0);
  double least = HUGE_VAL;
  Vec3 offset = Vec3::Zero();
  const Ridge* nearest = &sides_.front();
  bool at_end = false;
  tree_.toward(flat, least, [&](std::uint32_t number) {
    const Ridge& side = sides_[number];
    const Vec3 along = side.to - side.from;
    const double share = std::clamp((flat - side.from).dot(along) / along.squaredNorm(), 0.0, 1.0);
    const Vec3 from_foot = flat - side.from - share * along;
    if (from_foot.norm() >= least) return;
    least = from_foot.norm();
    offset = from_foot;
    nearest = &side;
    at_end = share == 0 || share == 1;
  });
  const Vec3 right = right_of(*nearest);
  if (!at_end || least < blur_) return {std::copysign(least, offset.dot(right)), right};
  const double distance = covers_(flat) ? -least : least;
  return {distance, offset / distance};
}

}  // namespace orbpack::nesting
