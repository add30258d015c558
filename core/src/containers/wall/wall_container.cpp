#include "containers/wall/wall_container.h"

#include <numbers>

#include "containers/wall/wall_probe.h"

namespace orbpack {
namespace {

/// How often a line is tried before its hits are taken as they come.
constexpr int attempts = 8;
/// Turning by this angle never repeats a direction, nor finds an axis.
constexpr double golden_angle = std::numbers::pi * (3 - 2.2360679774997897);

Vec2 turned(int attempt) {
  return {std::cos(golden_angle * (attempt + 1)), std::sin(golden_angle * (attempt + 1))};
}

std::vector<Hit>& scratch_hits() {
  thread_local std::vector<Hit> hits;
  return hits;
}

bool has_barriers(const Wall& wall, const ExtentTree& tree) {
  bool found = false;
  tree.search([&](const Extent& /*extent*/) { return !found; },
              [&](std::uint32_t piece) { found |= wall.is_barrier(piece); });
  return found;
}

}  // namespace

WallContainer::WallContainer(std::unique_ptr<const Wall> wall, WallFacts facts)
    : wall_(std::move(wall)),
      facts_(std::move(facts)),
      tree_(wall_->extents()),
      has_barriers_(has_barriers(*wall_, tree_)),
      bounds_(tight_bounds()) {}

Nearest WallContainer::nearest(const Vec3& x, Barriers barriers) const {
  const bool all = barriers == Barriers::heeded || !has_barriers_;
  Nearest best;
  tree_.toward(x, best.distance, [&](std::uint32_t piece) {
    if (all || !wall_->is_barrier(piece)) wall_->approach(piece, x, best);
  });
  return best;
}

Contact WallContainer::nearest_contact(const Vec3& x) const {
  const Contact contact = contact_at(x, nearest(x, Barriers::heeded));
  return has_barriers_ && contact.distance < 0 && !is_inside(x) ? contact_at(x, nearest(x))
                                                                : contact;
}

Contact WallContainer::contact_at(const Vec3& x, const Nearest& best) const {
  const Vec3 away = x - best.point;
  if (best.distance < facts_.doubt) {
    // So near, the way to x is mostly rounding. The normal points to the deepest place close by.
    Vec3 inward = best.inward;
    for (int corner = 0; corner < 8 && inward.isZero(); ++corner) {
      const Vec3 step = (Vec3(corner & 1, (corner >> 1) & 1, corner >> 2).array() - 0.5).matrix();
      if (const Vec3 y = x + 100 * facts_.doubt * step; is_inside(y))
        inward = y - nearest(y, Barriers::heeded).point;
    }
    inward = inward.isZero(0) ? Vec3::UnitZ() : inward.normalized();
    return {best.point, inward, std::copysign(best.distance, away.dot(inward))};
  }
  const bool inside = best.inward.isZero() ? is_inside(x) : away.dot(best.inward) > 0;
  const double distance = inside ? best.distance : -best.distance;
  return {best.point, away / distance, distance};
}

void WallContainer::contacts(const Vec3& x, double reach, std::vector<Contact>& found) const {
  WallProbe(*this).contacts(x, reach, found);
}

bool WallContainer::encloses(const Vec3& x) const {
  if (!wall_->winds()) return Container::encloses(x);
  std::call_once(winding_once_,
                 [this] { winding_ = std::make_unique<WindingNumber>(*wall_, tree_); });
  return winding_->at(x) > 0.5;
}

std::unique_ptr<Probe> WallContainer::probe() const { return std::make_unique<WallProbe>(*this); }

/// Finds the hits, in order and alternating. False if they cannot be trusted.
bool WallContainer::trace(const Line& line, std::vector<Hit>& hits) const {
  hits.clear();
  bool trusted = true;
  tree_.along(line, [&](std::uint32_t piece) { trusted &= wall_->pierce(piece, line, hits); });
  std::ranges::sort(hits, {}, &Hit::t);
  const auto repeats = std::unique(hits.begin(), hits.end(), [&](const Hit& a, const Hit& b) {
    if (a.sense * b.sense <= 0) return false;
    trusted &= std::abs(b.t - a.t) < facts_.doubt;  // One hit, on the border of two pieces.
    return true;
  });
  hits.erase(repeats, hits.end());
  if (hits.size() % 2 == 0) return trusted;
  hits.erase(hits[0].sense < 0 ? hits.begin() : hits.end() - 1);
  return false;
}

bool WallContainer::is_inside(const Vec3& x) const {
  if (!tree_.bounds().contains(x)) return false;
  std::vector<Hit>& hits = scratch_hits();
  int votes = 0;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Vec2 level = turned(attempt);
    const bool trusted = trace({x, Vec3(level.x(), level.y(), 0.61).normalized()}, hits);
    const bool inside = std::ranges::count_if(hits, [](Hit hit) { return hit.t > 0; }) % 2 == 1;
    if (trusted) return inside;
    votes += inside ? 1 : -1;
  }
  return votes > 0;
}

void WallContainer::crossings(const Vec3& origin, const Vec3& direction,
                              std::vector<double>& found) const {
  std::vector<Hit>& hits = scratch_hits();
  Line line(origin, direction);
  for (int attempt = 0; !trace(line, hits) && attempt < attempts; ++attempt) {
    line.origin =
        origin + line.across.transpose() * turned(attempt) * facts_.doubt * 3 * (attempt + 1);
  }
  found.clear();
  for (const Hit& hit : hits) found.push_back(hit.t);
}

/// The nearest point to one far out along an axis is an extreme of the wall, up to the square of
/// its sideways offset over the distance. A second look, from straight above it, removes that.
Bounds WallContainer::tight_bounds() const {
  const double far = 1e6 * tree_.bounds().sizes().norm();
  Bounds box;
  for (int side = 0; side < 6; ++side) {
    const Vec3 out = (side < 3 ? far : -far) * Vec3::Unit(side % 3);
    box.extend(nearest(nearest(tree_.bounds().center() + out).point + out).point);
  }
  return box;
}

std::shared_ptr<const Container> make_wall_container(std::unique_ptr<const Wall> wall,
                                                     const WallFacts& facts) {
  return std::make_shared<WallContainer>(std::move(wall), facts);
}

}  // namespace orbpack
