#include "orbpack/container.h"

#include <algorithm>

namespace orbpack {
namespace {

class ForgetfulProbe final : public Probe {
 public:
  explicit ForgetfulProbe(const Container& container) : container_(container) {}

  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) override {
    container_.contacts(x, reach, found);
  }

 private:
  const Container& container_;
};

}  // namespace

Vec3 Container::centroid() const {
  constexpr int lines_per_side = 256;
  const Bounds box = bounds();
  Vec3 moment = Vec3::Zero();
  double length = 0;
  std::vector<double> ends;
  for (int i = 0; i < lines_per_side; ++i) {
    for (int j = 0; j < lines_per_side; ++j) {
      const Vec3 offset = box.sizes().cwiseProduct(Vec3(i + 0.5, j + 0.5, 0)) / lines_per_side;
      crossings(box.min() + offset, Vec3::UnitZ(), ends);
      for (std::size_t k = 1; k < ends.size(); k += 2) {
        const double chord = ends[k] - ends[k - 1];
        moment += chord * (offset + (ends[k] - chord / 2) * Vec3::UnitZ());
        length += chord;
      }
    }
  }
  return length > 0 ? Vec3(box.min() + moment / length) : Vec3(box.center());
}

bool Container::encloses(const Vec3& x) const {
  thread_local std::vector<double> ends;
  crossings(x, Vec3(2, 3, 6) / 7, ends);
  return (std::ranges::upper_bound(ends, 0.0) - ends.begin()) % 2 == 1;
}

std::unique_ptr<Probe> Container::probe() const { return std::make_unique<ForgetfulProbe>(*this); }

}  // namespace orbpack
