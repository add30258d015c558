#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "containers/combined/lines.h"
#include "containers/wall/extent_tree.h"
#include "orbpack/container.h"

namespace orbpack::combining {

using Shared = std::shared_ptr<const Container>;

/// Containers that can be looked up by place.
struct Group {
  /// There must be at least one.
  explicit Group(std::vector<Shared> containers);

  /// The distance in the member that x is deepest in, or least far out of; `floor` if that is more.
  double depth(const Vec3& x, double floor = -HUGE_VAL) const;
  bool encloses(const Vec3& x) const;
  void add_chords(const Vec3& origin, const Vec3& direction, int weight, Chords& chords) const;

  /// Visits the number of each member whose box is within `reach` of x.
  template <class Visit>
  void near(const Vec3& x, double reach, const Visit& visit) const {
    tree.search([&](const Extent& extent) { return extent.box.exteriorDistance(x) <= reach; },
                visit);
  }

  std::vector<Shared> members;
  ExtentTree tree;
};

/// What all containers share that are made of others.
class Combination : public Container {
 public:
  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const final {
    probe()->contacts(x, reach, found);
  }
  double volume() const final { return mass().volume; }
  Vec3 centroid() const final { return mass().centroid; }
  Traits traits() const final { return traits_; }

 protected:
  /// The combination lies within its `wholes`, and has lost to overlaps and to the `others`.
  Combination(std::vector<Shared> wholes, std::span<const Shared> others);

 private:
  struct Mass {
    double volume = 0;
    Vec3 centroid = Vec3::Zero();
  };

  const Mass& mass() const;
  Mass weigh() const;

  std::vector<Shared> wholes_;
  Traits traits_;
  // Weighed on demand, since many a combination only serves to check another container.
  mutable std::once_flag weighed_;
  mutable Mass mass_;
};

}  // namespace orbpack::combining
