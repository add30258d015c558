#include "pack/order/stub.h"

#include <algorithm>

#include "containers/survey.h"
#include "containers/wrapper.h"
#include "orbpack/combined.h"
#include "orbpack/shapes.h"

namespace orbpack {
namespace {

/// Spares the integration of a volume that is only ever used as a guess.
class GuessedStub final : public Wrapper {
 public:
  GuessedStub(std::shared_ptr<const Container> stub, double volume, bool convex)
      : Wrapper(*stub), stub_(std::move(stub)), volume_(volume), convex_(convex) {}

  double volume() const override { return volume_; }
  Traits traits() const override {
    Traits traits = Wrapper::traits();
    traits.convex = convex_;
    return traits;
  }

 private:
  std::shared_ptr<const Container> stub_;
  double volume_;
  bool convex_;
};

}  // namespace

Stubs::Stubs(const Problem& problem, int axis)
    : problem_(problem), axis_(axis), lengths_{0, problem.bounds.sizes()[axis]} {
  constexpr std::size_t samples = 4000;
  Random random(0);
  for (const Vec3& x : interior_points(problem.container, samples, random, problem.stop)) {
    lengths_.push_back((x - problem.bounds.min())[axis]);
  }
  std::ranges::sort(lengths_);
}

double Stubs::share_within(double length) const {
  const auto above = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, length);
  const double rest = *above > above[-1] ? (*above - length) / (*above - above[-1]) : 0;
  return (static_cast<double>(above - lengths_.begin()) - rest) / (lengths_.size() - 1);
}

double Stubs::length_for(double share) const {
  const double place = std::clamp(share, 0.0, 1 - 1e-12) * (lengths_.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(lengths_[below], lengths_[below + 1], place - below);
}

std::shared_ptr<const Container> Stubs::cut_at(double length) const {
  if (auto exact = exact_stub(length)) return exact;
  const Vec3 around = Vec3::Constant(problem_.size());
  Bounds limit(problem_.bounds.min() - around, problem_.bounds.max() + around);
  limit.max()[axis_] = problem_.bounds.min()[axis_] + length;
  const auto box = make_box(limit.sizes(), {Pose(Eigen::Translation3d(limit.center()))});
  return std::make_shared<GuessedStub>(common(unowned(problem_.container), box),
                                       share_within(length) * problem_.container.volume(),
                                       problem_.traits.convex);
}

std::shared_ptr<const Container> Stubs::exact_stub(double length) const {
  const Traits& traits = problem_.traits;
  Eigen::Index own_axis = 0;
  const double cosine = traits.frame.linear().row(axis_).cwiseAbs().maxCoeff(&own_axis);
  if (cosine < 1) return nullptr;
  Placement placement{traits.frame, traits.deviation};
  placement.pose.translation()[axis_] = problem_.bounds.min()[axis_] + length / 2;
  if (traits.kind == "cylinder" && own_axis == 2) {
    return make_cylinder(traits.dimensions[0], length, placement);
  }
  if (traits.kind != "box") return nullptr;
  Vec3 sides = Vec3::Map(traits.dimensions.data());
  sides[own_axis] = length;
  return make_box(sides, placement);
}

}  // namespace orbpack
