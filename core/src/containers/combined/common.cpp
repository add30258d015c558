#include <algorithm>

#include "containers/combined/combination.h"
#include "orbpack/combined.h"

namespace orbpack {
namespace combining {
namespace {

class CommonProbe final : public Probe {
 public:
  CommonProbe(const Container& whole, const Container& limit)
      : whole_(whole.probe()), limit_(limit.probe()) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    whole_->contacts(x, reach, found);
    limit_->contacts(x, reach, more_);
    found.insert(found.end(), more_.begin(), more_.end());
  }

 private:
  std::unique_ptr<Probe> whole_, limit_;
  std::vector<Contact> more_;
};

class Common final : public Combination {
 public:
  Common(Shared whole, Shared limit)
      : Combination({whole}, {&limit, 1}), whole_(std::move(whole)), limit_(std::move(limit)) {}

  double distance(const Vec3& x) const override {
    return std::min(whole_->distance(x), limit_->distance(x));
  }

  bool encloses(const Vec3& x) const override { return whole_->encloses(x) && limit_->encloses(x); }

  void crossings(const Vec3& origin, const Vec3& direction,
                 std::vector<double>& found) const override {
    Chords chords;
    for (const Container* container : {whole_.get(), limit_.get()}) {
      container->crossings(origin, direction, found);
      chords.add(found, 1);
    }
    chords.reaching(2, found);
  }

  Bounds bounds() const override { return whole_->bounds().intersection(limit_->bounds()); }

  std::unique_ptr<Probe> probe() const override {
    return std::make_unique<CommonProbe>(*whole_, *limit_);
  }

 private:
  Shared whole_, limit_;
};

}  // namespace
}  // namespace combining

std::shared_ptr<const Container> common(std::shared_ptr<const Container> container,
                                        std::shared_ptr<const Container> limit) {
  return std::make_shared<combining::Common>(std::move(container), std::move(limit));
}

}  // namespace orbpack
