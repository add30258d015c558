#include <fmt/core.h>

#include "orbpack/container.h"
#include "orbpack/errors.h"

namespace orbpack {
namespace {

struct Scaling {
  double factor;
  Vec3 pivot;

  Vec3 apply(const Vec3& x) const { return pivot + factor * (x - pivot); }
  Vec3 undo(const Vec3& x) const { return pivot + (x - pivot) / factor; }

  /// Asks a container or a probe of the original.
  template <class Oracle>
  void contacts(Oracle& original, const Vec3& x, double reach, std::vector<Contact>& found) const {
    original.contacts(undo(x), reach / factor, found);
    for (Contact& contact : found) {
      contact.point = apply(contact.point);
      contact.distance *= factor;
    }
  }
};

class ScaledProbe final : public Probe {
 public:
  ScaledProbe(std::unique_ptr<Probe> original, const Scaling& scaling)
      : original_(std::move(original)), scaling_(scaling) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    scaling_.contacts(*original_, x, reach, found);
  }

 private:
  std::unique_ptr<Probe> original_;
  const Scaling& scaling_;
};

class Scaled final : public Container {
 public:
  Scaled(std::shared_ptr<const Container> original, double factor, const Vec3& pivot)
      : original_(std::move(original)), scaling_{factor, pivot} {}

  double distance(const Vec3& x) const override {
    return scaling_.factor * original_->distance(scaling_.undo(x));
  }

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const override {
    scaling_.contacts(*original_, x, reach, found);
  }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    original_->crossings(scaling_.undo(origin), direction, found);
    for (double& t : found) t *= scaling_.factor;
  }

  Bounds bounds() const override {
    const Bounds box = original_->bounds();
    return {scaling_.apply(box.min()), scaling_.apply(box.max())};
  }

  double volume() const override { return std::pow(scaling_.factor, 3) * original_->volume(); }
  Vec3 centroid() const override { return scaling_.apply(original_->centroid()); }

  bool encloses(const Vec3& x) const override { return original_->encloses(scaling_.undo(x)); }

  Traits traits() const override {
    Traits traits = original_->traits();
    for (double& length : traits.dimensions) length *= scaling_.factor;
    traits.frame.translation() = scaling_.apply(traits.frame.translation());
    traits.deviation *= scaling_.factor;
    return traits;
  }

  std::unique_ptr<Probe> probe() const override {
    return std::make_unique<ScaledProbe>(original_->probe(), scaling_);
  }

 private:
  std::shared_ptr<const Container> original_;
  Scaling scaling_;
};

}  // namespace

std::shared_ptr<const Container> scaled(std::shared_ptr<const Container> container, double factor,
                                        const Vec3& pivot) {
  if (!(factor > 0 && std::isfinite(factor))) {
    throw InputError(fmt::format("a scale must be positive and finite, not {}", factor));
  }
  return std::make_shared<Scaled>(std::move(container), factor, pivot);
}

}  // namespace orbpack
