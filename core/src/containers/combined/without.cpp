#include <algorithm>
#include <map>

#include "containers/combined/combination.h"
#include "containers/combined/outside_probe.h"
#include "orbpack/combined.h"

namespace orbpack {
namespace combining {
namespace {

/// Whether the wall of the container that obstacles stand in is a wall to keep clear of.
enum class Enclosure { wall, sketch };

class RemainderProbe final : public Probe {
 public:
  RemainderProbe(const Container& whole, Enclosure enclosure, const Group& obstacles)
      : whole_(whole.probe()), enclosure_(enclosure), obstacles_(obstacles) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    whole_->contacts(x, enclosure_ == Enclosure::wall ? reach : 0, found);
    const auto is_out = [](const Contact& contact) { return contact.distance < 0; };
    // From outside, the far side of a barrier would push the point further out.
    if (std::ranges::any_of(found, is_out)) return;
    obstacles_.near(x, std::max(reach, 0.0), [&](std::uint32_t k) {
      auto& probe = probes_[k];
      if (!probe) probe = outside_probe(*obstacles_.members[k]);
      probe->contacts(x, reach, more_);
      found.insert(found.end(), more_.begin(), more_.end());
    });
  }

 private:
  std::unique_ptr<Probe> whole_;
  Enclosure enclosure_;
  const Group& obstacles_;
  std::map<std::uint32_t, std::unique_ptr<Probe>> probes_;
  std::vector<Contact> more_;
};

class Remainder final : public Combination {
 public:
  Remainder(Shared whole, Enclosure enclosure, std::vector<Shared> obstacles)
      : Combination({whole}, obstacles),
        whole_(std::move(whole)),
        enclosure_(enclosure),
        obstacles_(std::move(obstacles)) {}

  double distance(const Vec3& x) const override {
    const double own = whole_->distance(x);
    if (own < 0) return own;
    return -obstacles_.depth(x, enclosure_ == Enclosure::wall ? -own : -HUGE_VAL);
  }

  bool encloses(const Vec3& x) const override {
    return whole_->encloses(x) && !obstacles_.encloses(x);
  }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    whole_->crossings(origin, direction, found);
    if (found.empty()) return;
    Chords chords;
    chords.add(found, 1);
    obstacles_.add_chords(origin, direction, -1, chords);
    chords.reaching(1, found);
  }

  Bounds bounds() const override { return whole_->bounds(); }

  std::unique_ptr<Probe> probe() const override {
    return std::make_unique<RemainderProbe>(*whole_, enclosure_, obstacles_);
  }

 private:
  Shared whole_;
  Enclosure enclosure_;
  Group obstacles_;
};

}  // namespace
}  // namespace combining

std::shared_ptr<const Container> without(std::shared_ptr<const Container> container,
                                         std::vector<std::shared_ptr<const Container>> obstacles) {
  return std::make_shared<combining::Remainder>(std::move(container), combining::Enclosure::wall,
                                                std::move(obstacles));
}

std::shared_ptr<const Container> fenced(std::shared_ptr<const Container> sketch,
                                        std::vector<std::shared_ptr<const Container>> barriers) {
  return std::make_shared<combining::Remainder>(std::move(sketch), combining::Enclosure::sketch,
                                                std::move(barriers));
}

}  // namespace orbpack
