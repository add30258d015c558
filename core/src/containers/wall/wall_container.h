#pragma once

#include <mutex>

#include "containers/wall/winding.h"
#include "orbpack/wall/wall.h"

namespace orbpack {

class WallContainer final : public Container {
 public:
  WallContainer(std::unique_ptr<const Wall> wall, WallFacts facts);

  double distance(const Vec3& x) const override { return nearest_contact(x).distance; }
  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const override;
  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override;
  Bounds bounds() const override { return bounds_; }
  double volume() const override { return facts_.volume; }
  Vec3 centroid() const override { return facts_.centroid; }
  Traits traits() const override { return facts_.traits; }
  bool encloses(const Vec3& x) const override;
  std::unique_ptr<Probe> probe() const override;

  /// The nearest point of the whole wall.
  Contact nearest_contact(const Vec3& x) const;

  const Wall& wall() const { return *wall_; }
  const ExtentTree& tree() const { return tree_; }

 private:
  enum class Barriers { heeded, ignored };
  Nearest nearest(const Vec3& x, Barriers barriers = Barriers::ignored) const;
  Contact contact_at(const Vec3& x, const Nearest& best) const;
  bool is_inside(const Vec3& x) const;
  bool trace(const Line& line, std::vector<Hit>& hits) const;
  Bounds tight_bounds() const;

  std::unique_ptr<const Wall> wall_;
  WallFacts facts_;
  ExtentTree tree_;
  bool has_barriers_;
  Bounds bounds_;
  /// Only the certifier needs it.
  mutable std::once_flag winding_once_;
  mutable std::unique_ptr<const WindingNumber> winding_;
};

}  // namespace orbpack
