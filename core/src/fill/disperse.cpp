#include "fill/disperse.h"

#include "fill/scatter.h"
#include "fill/soft_bed.h"
#include "fill/thinning.h"

namespace orbpack {
namespace {

// Random sequential addition ends at 0.38, and finds free places quickly up to about here.
constexpr double loose_fraction = 0.3;
constexpr int most_resettlings = 12;

}  // namespace

Balls disperse(Filling& filling, const std::vector<double>& radii) {
  const double crowding = filling.volume_taken(radii) / reachable(filling, radii).volume;
  if (crowding > hopeless_crowding) return {};
  Balls balls;
  const Spread spread = crowding < loose_fraction ? Spread::spaced : Spread::heaped;
  if (scatter(filling, balls, radii, spread)) return balls;

  SoftBed soft(filling, usual_play);
  for (int resettlings = 0;; ++resettlings) {
    const std::vector<std::size_t> misfits = soft.separate(balls, 40);
    if (misfits.empty()) return balls;
    // Moving balls helps where some part has room: another lobe, or a thicker region.
    const std::vector<Squeeze> squeezes = soft.squeezes();
    const std::size_t loose = std::ranges::count(squeezes, 0.0, &Squeeze::strain);
    if (resettlings == most_resettlings || (balls.size() > 200 && loose < balls.size() / 8))
      return {};
    resettle(filling, balls, squeezes, misfits);
  }
}

}  // namespace orbpack
