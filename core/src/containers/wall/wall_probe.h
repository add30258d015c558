#pragma once

#include "containers/wall/wall_container.h"

namespace orbpack {

/// Keeps the pieces that can touch a point near an anchor, and lets each sleep until the point has
/// traveled as far as its slack. Most queries so evaluate only the pieces that they do touch.
class WallProbe final : public Probe {
 public:
  /// From outside, the shape is an obstacle: contacts are those of the space around it.
  enum class From { inside, outside };

  explicit WallProbe(const WallContainer& container, From side = From::inside)
      : container_(container), side_(side) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override;

 private:
  struct Watched {
    std::uint32_t piece;
    double wake;  ///< The reading of `traveled_` at which it is asked again.
    Vec2 hint;
  };

  void gather(const Vec3& x, double reach);
  void touch(const Touching& touching);

  const WallContainer& container_;
  From side_;

  /// The last point, and a distance around it that is known to be inside.
  Vec3 last_ = Vec3::Zero();
  double last_reach_ = 0;
  double clearance_ = 0;
  /// The sum of all steps and of all growth of the reach.
  double traveled_ = 0;

  /// `watched_` serves while the offset from the anchor plus the growth of the reach is within the
  /// skin.
  Vec3 anchor_ = Vec3::Zero();
  double anchor_reach_ = 0;
  double skin_ = -1;
  double skin_share_ = 0.125;  ///< Of the reach.
  std::vector<Watched> watched_;
};

}  // namespace orbpack
