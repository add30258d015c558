#pragma once

#include <cstddef>
#include <map>
#include <vector>

namespace orbpack::planar {

/// Joins links, which are kept by the node that they leave and name the one they lead `to`, into
/// closed chains. As many must leave each node as reach it.
template <class Link>
std::vector<std::vector<Link>> cycles_of(std::multimap<std::size_t, Link> links) {
  std::vector<std::vector<Link>> cycles;
  while (!links.empty()) {
    std::vector<Link>& cycle = cycles.emplace_back();
    for (auto next = links.begin(); next != links.end(); next = links.find(cycle.back().to)) {
      cycle.push_back(next->second);
      links.erase(next);
    }
  }
  return cycles;
}

}  // namespace orbpack::planar
