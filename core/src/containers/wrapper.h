#pragma once

#include "orbpack/container.h"

namespace orbpack {

/// Answers as another container does, which must outlive it. A subclass changes a few answers.
class Wrapper : public Container {
 public:
  explicit Wrapper(const Container& wrapped) : wrapped_(wrapped) {}

  double distance(const Vec3& x) const override { return wrapped_.distance(x); }
  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const override {
    wrapped_.contacts(x, reach, found);
  }
  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    wrapped_.crossings(origin, direction, found);
  }
  Bounds bounds() const override { return wrapped_.bounds(); }
  double volume() const override { return wrapped_.volume(); }
  Vec3 centroid() const override { return wrapped_.centroid(); }
  Traits traits() const override { return wrapped_.traits(); }
  bool encloses(const Vec3& x) const override { return wrapped_.encloses(x); }
  std::unique_ptr<Probe> probe() const override { return wrapped_.probe(); }

 private:
  const Container& wrapped_;
};

/// For a function that wants to share a container which its caller keeps alive.
inline std::shared_ptr<const Container> unowned(const Container& container) {
  return {std::shared_ptr<void>(), &container};
}

}  // namespace orbpack
