#include "fill/methods.h"
#include "fill/scatter.h"
#include "fill/soft_bed.h"
#include "fill/thinning.h"

namespace orbpack {

Balls disperse(Filling& filling, const std::vector<double>& radii) {
  const FillTuning& tuning = filling.tuning;
  const double crowding = filling.volume_taken(radii) / reachable(filling, radii).volume;
  if (crowding > tuning.hopeless_crowding) return {};
  Balls balls;
  const Spread spread = crowding < tuning.loose_fraction ? Spread::spaced : Spread::heaped;
  if (scatter(filling, balls, radii, spread)) return balls;

  SoftBed soft(filling, tuning.inflation);
  for (int resettlings = 0;; ++resettlings) {
    const std::vector<std::size_t> misfits = soft.separate(balls, 40);
    if (misfits.empty()) return balls;
    // Moving balls helps where some part has room: another lobe, or a thicker region.
    const std::vector<Squeeze> squeezes = soft.squeezes();
    const std::size_t loose = std::ranges::count(squeezes, 0.0, &Squeeze::strain);
    if (resettlings == tuning.most_resettlings || (balls.size() > 200 && loose < balls.size() / 8))
      return {};
    resettle(filling, balls, squeezes, misfits);
  }
}

}  // namespace orbpack
