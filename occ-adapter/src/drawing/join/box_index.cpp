#include "drawing/join/box_index.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "orbpack/errors.h"

namespace orbpack::drawing {
namespace {

/// So few are searched faster one by one.
constexpr std::size_t few_boxes = 16;

struct BoxSearch {
  const std::vector<Bounds2>& boxes;
  Bounds2 wanted;
  std::vector<std::size_t> found = {};

  // Eigen calls these.
  bool intersectVolume(const Bounds2& box) const { return wanted.intersects(box); }
  bool intersectObject(std::size_t k) {
    if (wanted.intersects(boxes[k])) found.push_back(k);
    return false;
  }
};

}  // namespace

void BoxIndex::build() {
  if (boxes_.size() <= few_boxes) return;
  std::vector<std::size_t> numbers(boxes_.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  tree_.init(numbers.begin(), numbers.end(), boxes_.begin(), boxes_.end());
}

std::vector<std::size_t> BoxIndex::near(const Bounds2& box, double reach) const {
  BoxSearch search{boxes_, {box.min().array() - reach, box.max().array() + reach}};
  if (boxes_.size() > few_boxes) {
    Eigen::BVIntersect(tree_, search);
    std::ranges::sort(search.found);
  } else {
    for (std::size_t k = 0; k < boxes_.size(); ++k) search.intersectObject(k);
  }
  constexpr std::size_t usual = 100;
  constexpr std::size_t most_surplus = 100'000'000;
  surplus_ += std::max(search.found.size(), usual) - usual;
  if (surplus_ > most_surplus) {
    throw InputError(fmt::format("its curves lie on each other in more than the limit of {} pairs",
                                 most_surplus));
  }
  return std::move(search.found);
}

}  // namespace orbpack::drawing
