#include "containers/mesh/connections.h"

#include <algorithm>

#include "containers/mesh/triangle.h"

namespace orbpack {

DisjointSets::DisjointSets(std::size_t count) : links_(count) {
  for (std::uint32_t i = 0; i < count; ++i) links_[i] = {i, false};
}

DisjointSets::Link DisjointSets::root(std::uint32_t i) {
  bool against = false;
  for (; links_[i].to != i; i = links_[i].to) {
    const Link above = links_[links_[i].to];
    links_[i] = {above.to, links_[i].against != above.against};  // Halves the path.
    against ^= links_[i].against;
  }
  return {i, against};
}

void DisjointSets::join(std::uint32_t a, std::uint32_t b, bool against) {
  const Link from = root(a);
  const Link onto = root(b);
  if (from.to != onto.to) links_[from.to] = {onto.to, (from.against != onto.against) != against};
}

std::vector<std::vector<std::uint32_t>> DisjointSets::all() {
  const Grouping grouping(*this, links_.size());
  std::vector<std::vector<std::uint32_t>> sets(grouping.count);
  for (std::uint32_t i = 0; i < links_.size(); ++i) sets[grouping[i]].push_back(i);
  return sets;
}

Grouping::Grouping(DisjointSets& sets, std::size_t members) : groups(members, UINT32_MAX) {
  for (std::uint32_t i = 0; i < members; ++i) {
    std::uint32_t& group = groups[sets.root(i).to];
    if (group == UINT32_MAX) group = count++;
    groups[i] = group;
  }
}

Connections::Connections(const Mesh& mesh) : edges(mesh) {
  const std::size_t count = mesh.triangles.size();
  DisjointSets shell_sets(count);
  DisjointSets patch_sets(count);
  edges.each([&](MeshEdge edge) {
    for (const Side& side : edge.subspan(1)) shell_sets.join(side.triangle, edge[0].triangle);
    if (edge.size() != 2) return;
    patch_sets.join(edge[1].triangle, edge[0].triangle, edge[1].ascending == edge[0].ascending);
  });
  shells = {shell_sets, count};
  patches = {patch_sets, count};

  facts.resize(patches.count);
  for (std::uint32_t t = 0; t < count; ++t) {
    against.push_back(patch_sets.root(t).against);
    const Triangle triangle(mesh, t);
    facts[patches[t]].area += triangle.area();
    facts[patches[t]].volume += (against[t] ? -1 : 1) * triangle.volume_from(mesh.vertices[0]);
  }
  std::vector<std::uint32_t> uses(patches.count);
  edges.each([&](MeshEdge edge) {
    if (edge.size() == 2) return;
    if (edge.size() == 1) {
      facts[patches[edge[0].triangle]].free_length +=
          (mesh.vertices[edge[0].high] - mesh.vertices[edge[0].low]).norm();
    }
    for (const Side& side : edge) ++uses[patches[side.triangle]];
    for (const Side& side : edge) {
      const std::uint32_t patch = patches[side.triangle];
      if (std::exchange(uses[patch], 0) % 2 == 1) facts[patch].closed = false;
    }
  });
}

Grouping hulls_of(const Connections& connections) {
  const std::size_t count = connections.against.size();
  DisjointSets sets(count);
  connections.edges.each([&](MeshEdge edge) {
    const Side* last = nullptr;
    for (const Side& side : edge) {
      if (edge.size() > 2 && connections.patch_of(side.triangle).closed) continue;
      if (last != nullptr) sets.join(side.triangle, last->triangle);
      last = &side;
    }
  });
  return {sets, count};
}

}  // namespace orbpack
