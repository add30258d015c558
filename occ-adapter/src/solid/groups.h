#pragma once

#include <numeric>
#include <vector>

namespace orbpack {

/// Numbered faces, in groups that can be joined.
class FaceGroups {
 public:
  explicit FaceGroups(std::size_t count) : above_(count) {
    std::iota(above_.begin(), above_.end(), 0);
  }

  /// The first face of a face's group.
  std::size_t first(std::size_t face) {
    for (; above_[face] != face; face = above_[face]) above_[face] = above_[above_[face]];
    return face;
  }

  void join(std::size_t a, std::size_t b) {
    a = first(a);
    b = first(b);
    above_[std::max(a, b)] = std::min(a, b);
  }

  /// In the order of their first faces.
  std::vector<std::vector<std::size_t>> all() {
    std::vector<std::vector<std::size_t>> groups(above_.size());
    for (std::size_t face = 0; face < above_.size(); ++face) groups[first(face)].push_back(face);
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    return groups;
  }

 private:
  std::vector<std::size_t> above_;
};

}  // namespace orbpack
