#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

#include "orbpack/drawing.h"
#include "support/folder.h"

namespace orbpack::testing::drawn {

inline constexpr double pi = std::numbers::pi;

/// A part has this area, within a tolerance, and so many holes.
inline auto is_part(double area, std::size_t holes = 0, double tolerance = 1e-6) {
  using namespace ::testing;
  return ResultOf([](const FlatPart& part) { return part.profile.region; },
                  AllOf(SizeIs(holes + 1), ResultOf([](const Region& it) { return area_of(it); },
                                                    DoubleNear(area, tolerance))));
}

inline auto says(const std::string& words) {
  return ::testing::Contains(::testing::HasSubstr(words));
}

inline void expect_box(const FlatPart& part, const Vec2& low, const Vec2& high,
                       double tolerance = 1e-6) {
  const Bounds2 box = bounds_of(part.profile.region);
  EXPECT_LT((box.min() - low).norm(), tolerance) << box.min().transpose();
  EXPECT_LT((box.max() - high).norm(), tolerance) << box.max().transpose();
}

}  // namespace orbpack::testing::drawn
