#include <algorithm>
#include <map>

#include "containers/combined/combination.h"
#include "orbpack/combined.h"

namespace orbpack {
namespace combining {
namespace {

/// Answers for the part that the point is deepest in.
class UnionProbe final : public Probe {
 public:
  explicit UnionProbe(const Group& parts) : parts_(parts) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    double deepest = -HUGE_VAL;
    const auto ask = [&](std::uint32_t k) {
      auto& probe = probes_[k];
      if (!probe) probe = parts_.members[k]->probe();
      probe->contacts(x, reach, offered_);
      double depth = std::max(reach, 0.0);
      for (const Contact& contact : offered_) depth = std::min(depth, contact.distance);
      if (depth <= deepest) return;
      deepest = depth;
      found.swap(offered_);
    };
    parts_.near(x, 0, ask);
    if (deepest < 0) parts_.near(x, -parts_.depth(x) * (1 + 1e-9), ask);
  }

 private:
  const Group& parts_;
  std::map<std::uint32_t, std::unique_ptr<Probe>> probes_;
  std::vector<Contact> offered_;
};

class Union final : public Combination {
 public:
  explicit Union(const std::vector<Shared>& parts) : Combination(parts, {}), parts_(parts) {}

  double distance(const Vec3& x) const override { return parts_.depth(x); }
  bool encloses(const Vec3& x) const override { return parts_.encloses(x); }
  Bounds bounds() const override { return parts_.tree.bounds(); }
  std::unique_ptr<Probe> probe() const override { return std::make_unique<UnionProbe>(parts_); }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    Chords chords;
    parts_.add_chords(origin, direction, 1, chords);
    chords.reaching(1, found);
  }

 private:
  Group parts_;
};

}  // namespace
}  // namespace combining

std::shared_ptr<const Container> united(std::vector<std::shared_ptr<const Container>> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  return std::make_shared<combining::Union>(parts);
}

}  // namespace orbpack
