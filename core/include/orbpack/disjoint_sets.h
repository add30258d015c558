#pragma once

#include <cstdint>
#include <vector>

namespace orbpack {

/// Sets of numbers, each member of which knows whether it is turned against its set's root.
class DisjointSets {
 public:
  struct Link {
    std::uint32_t to;
    bool against;
  };

  explicit DisjointSets(std::size_t count);

  Link root(std::uint32_t i);
  void join(std::uint32_t a, std::uint32_t b, bool against = false);
  /// The members of each set, in the order of their first.
  std::vector<std::vector<std::uint32_t>> all();

 private:
  std::vector<Link> links_;
};

}  // namespace orbpack
