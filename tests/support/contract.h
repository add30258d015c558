#pragma once

#include <gtest/gtest.h>

#include <random>

#include "orbpack/container.h"
#include "support/seed.h"

// What every container promises, checked against its own `distance`.

namespace orbpack::testing {

class Points {
 public:
  double share() { return std::uniform_real_distribution<>()(engine_); }
  Vec3 direction() {
    return Vec3{normal_(engine_), normal_(engine_), normal_(engine_)}.normalized();
  }
  Vec3 within(const Bounds& box) {
    return box.min() + box.sizes().cwiseProduct(Vec3{share(), share(), share()});
  }
  Vec3 inside(const Container& container) {
    for (;;) {
      if (Vec3 x = within(container.bounds()); container.distance(x) > 0) return x;
    }
  }

 private:
  std::mt19937 engine_{test_seed()};
  std::normal_distribution<> normal_;
};

/// Lines of any direction, and axis-parallel ones on a grid that runs along edges and seams.
inline void expect_true_crossings(const Container& container) {
  const Bounds box = container.bounds();
  const double tolerance = 2e-4 * box.sizes().norm();
  Points random;
  std::vector<double> ends;
  const auto check = [&](const Vec3& origin, const Vec3& direction) {
    container.crossings(origin, direction, ends);
    ASSERT_EQ(ends.size() % 2, 0U);
    ASSERT_TRUE(std::ranges::is_sorted(ends));
    for (const double t : ends)
      ASSERT_NEAR(container.distance(origin + t * direction), 0, tolerance);
    for (const double share : {-0.3, -0.1, 0.0, 0.1, 0.3}) {
      const double t = share * box.sizes().norm();
      const double sign = (std::ranges::lower_bound(ends, t) - ends.begin()) % 2 == 1 ? 1 : -1;
      ASSERT_GT(sign * container.distance(origin + t * direction), -tolerance)
          << origin.transpose() << " along " << direction.transpose();
    }
  };
  for (int i = 0; i < 300; ++i) {
    const Vec3 origin = random.within(box);
    check(origin, random.direction());
  }
  for (int axis = 0; axis < 3; ++axis) {
    for (const double a : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      for (const double b : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const Vec3 share =
            Vec3::Unit(axis) / 2 + a * Vec3::Unit((axis + 1) % 3) + b * Vec3::Unit((axis + 2) % 3);
        check(box.min() + box.sizes().cwiseProduct(share), Vec3::Unit(axis));
      }
    }
  }
}

/// The second opinion agrees with the sign of the distance, deep down and next to the wall.
inline void expect_true_sides(const Container& container) {
  const Bounds box = container.bounds();
  const double step = 1e-4 * box.sizes().norm();
  Points random;
  std::vector<Contact> found;
  for (int i = 0; i < 60; ++i) {
    const Vec3 x = random.within(box);
    container.contacts(x, std::abs(container.distance(x)) + step, found);
    const Contact& wall = found.at(0);
    for (const Vec3& y :
         {x, Vec3(wall.point + step * wall.normal), Vec3(wall.point - step * wall.normal)}) {
      const double distance = container.distance(y);
      if (std::abs(distance) < step / 2) continue;
      ASSERT_EQ(container.encloses(y), distance > 0) << y.transpose();
    }
  }
}

/// A probe that creeps, jumps and passes through the wall finds the nearest contact, and every
/// local minimum that a fresh query finds.
inline void expect_true_contacts(const Container& container) {
  const double size = container.bounds().sizes().norm();
  Points random;
  std::vector<Contact> found;
  std::vector<Contact> fresh;
  for (int walk = 0; walk < 20; ++walk) {
    const auto probe = container.probe();
    Vec3 x = random.inside(container);
    const Vec3 drift = random.direction();
    for (int step = 0; step < 60; ++step) {
      x += (drift + random.direction()) * size * (step % 20 == 19 ? 0.03 : 0.001);
      const double reach = size * (0.08 + 0.0005 * step);
      probe->contacts(x, reach, found);
      double least = reach;
      for (const Contact& contact : found) {
        least = std::min(least, contact.distance);
        ASSERT_LT((contact.point + contact.distance * contact.normal - x).norm(), 1e-6 * size);
      }
      ASSERT_NEAR(least, std::min(reach, container.distance(x)), 1e-7 * size) << x.transpose();
      if (least <= 0 || step % 10 != 9) continue;
      container.contacts(x, 0.99 * reach, fresh);
      for (const Contact& wanted : fresh) {
        // Only a local minimum is promised: from there, the wall falls away along the normal.
        const double rise = 1e-3 * size;
        if (container.distance(wanted.point + rise * wanted.normal) < (1 - 1e-5) * rise) continue;
        EXPECT_TRUE(std::ranges::any_of(
            found,
            [&](const Contact& contact) { return (contact.normal - wanted.normal).norm() < 0.05; }))
            << x.transpose() << " misses " << wanted.point.transpose();
      }
    }
  }
}

}  // namespace orbpack::testing
