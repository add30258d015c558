#include "containers/combined/outside_probe.h"

#include <algorithm>

#include "containers/wall/wall_probe.h"

namespace orbpack::combining {
namespace {

/// Gives the nearest point alone, which around a convex obstacle is the only contact.
class NearestOutside final : public Probe {
 public:
  explicit NearestOutside(const Container& obstacle) : obstacle_(obstacle) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    found.clear();
    if (-obstacle_.distance(x) >= std::max(reach, 0.0)) return;
    obstacle_.contacts(x, HUGE_VAL, found);
    const Contact nearest = std::ranges::min(found, {}, &Contact::distance);
    found = {{nearest.point, -nearest.normal, -nearest.distance}};
  }

 private:
  const Container& obstacle_;
};

}  // namespace

std::unique_ptr<Probe> outside_probe(const Container& obstacle) {
  if (const auto* walled = dynamic_cast<const WallContainer*>(&obstacle)) {
    return std::make_unique<WallProbe>(*walled, WallProbe::From::outside);
  }
  return std::make_unique<NearestOutside>(obstacle);
}

}  // namespace orbpack::combining
