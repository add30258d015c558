#include "containers/wall/wall_probe.h"

namespace orbpack {
namespace {

// The skin adapts, so that it holds a number of pieces between these two: a wide one is gathered
// seldom, but on a fine mesh it would hold thousands.
constexpr std::size_t few_pieces = 24;
constexpr std::size_t many_pieces = 96;
constexpr double widest_skin = 0.5;
constexpr double narrowest_skin = 1.0 / 64;

}  // namespace

void WallProbe::contacts(const Vec3& x, double reach, std::vector<Contact>& found) {
  found.clear();
  const double step = (x - last_).norm();
  traveled_ += step + std::max(0.0, reach - last_reach_);
  if (!std::isfinite(traveled_)) {  // An endless reach, or the one after it.
    traveled_ = 0;
    skin_ = -1;
  }
  last_ = x;
  last_reach_ = reach;
  if (step < clearance_) {
    touch({x, reach, found});
    clearance_ = std::max(clearance_ - step, reach);
    for (const Contact& contact : found) clearance_ = std::min(clearance_, contact.distance);
    return;
  }

  Contact nearest = container_.nearest_contact(x);
  if (side_ == From::outside) nearest = {nearest.point, -nearest.normal, -nearest.distance};
  clearance_ = nearest.distance;
  if (nearest.distance >= std::max(reach, 0.0)) return;
  if (nearest.distance > 0) touch({x, reach, found});
  const auto is_nearest = [&](const Contact& contact) {
    return (contact.normal - nearest.normal).squaredNorm() < 1e-12;
  };
  std::erase_if(found, is_nearest);
  found.push_back(nearest);
}

void WallProbe::touch(const Touching& touching) {
  const double growth = std::max(0.0, touching.reach - anchor_reach_);
  if ((touching.x - anchor_).norm() + growth > skin_) gather(touching.x, touching.reach);
  for (Watched& watched : watched_) {
    if (watched.wake > traveled_) continue;
    watched.wake = traveled_ + container_.wall().touch(watched.piece, touching, watched.hint);
  }
}

void WallProbe::gather(const Vec3& x, double reach) {
  anchor_ = x;
  anchor_reach_ = reach;
  skin_ = skin_share_ * std::min(reach, container_.bounds().sizes().maxCoeff());
  watched_.clear();
  container_.tree().search([&](const Extent& extent) { return extent.slack(x, reach) <= skin_; },
                           [&](std::uint32_t piece) {
                             watched_.push_back({container_.wall().delegate(piece), 0, {0, 0}});
                           });
  std::ranges::sort(watched_, {}, &Watched::piece);
  const auto same = [](const Watched& a, const Watched& b) { return a.piece == b.piece; };
  watched_.erase(std::unique(watched_.begin(), watched_.end(), same), watched_.end());

  if (watched_.size() < few_pieces) skin_share_ = std::min(2 * skin_share_, widest_skin);
  if (watched_.size() > many_pieces) skin_share_ = std::max(skin_share_ / 2, narrowest_skin);
}

}  // namespace orbpack
