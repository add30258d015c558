// A container of your own: the space between two spheres around the origin.

#include <orbpack/pack.h>

#include <algorithm>
#include <cstdio>

using orbpack::Vec3;

class HollowBall final : public orbpack::Container {
 public:
  HollowBall(double inner, double outer) : inner_(inner), outer_(outer) {}

  double distance(const Vec3& x) const override {
    return std::min(outer_ - x.norm(), x.norm() - inner_);
  }

  void contacts(const Vec3& x, double reach, std::vector<orbpack::Contact>& found) const override {
    const Vec3 outward = x.norm() > 0 ? x.normalized() : Vec3::UnitX();
    found = {{outer_ * outward, -outward, outer_ - x.norm()},
             {inner_ * outward, outward, x.norm() - inner_}};
    std::erase_if(found,
                  [&](const auto& contact) { return contact.distance >= std::max(reach, 0.0); });
  }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    const double middle = -origin.dot(direction);
    found.clear();
    for (const double radius : {inner_, outer_}) {
      const double half_squared = radius * radius - (origin + middle * direction).squaredNorm();
      if (half_squared <= 0) continue;
      found.push_back(middle - std::sqrt(half_squared));
      found.push_back(middle + std::sqrt(half_squared));
    }
    std::sort(found.begin(), found.end());
  }

  orbpack::Bounds bounds() const override {
    return {Vec3::Constant(-outer_), Vec3::Constant(outer_)};
  }
  double volume() const override {
    return orbpack::ball_volume(outer_) - orbpack::ball_volume(inner_);
  }

 private:
  double inner_;
  double outer_;
};

int main() {
  orbpack::Options options;
  options.radius = 1;
  options.effort = orbpack::Effort::fast;
  const orbpack::Result result = orbpack::pack(HollowBall(1, 3), options);
  std::printf("%zu balls can touch one of their own size\n", result.packing.centers.size());
}
