#include "containers/mesh/spare_patches.h"

#include "containers/mesh/connections.h"
#include "containers/mesh/triangle.h"

namespace orbpack {
namespace {

/// The rooms into which each shell divides space. Member 2t is the back of triangle t, and 2t + 1
/// its front.
Grouping rooms_of(const Mesh& mesh, const MeshEdges& edges) {
  DisjointSets rooms(2 * mesh.triangles.size());
  std::vector<std::pair<double, std::uint32_t>> wings;  // An angle, and the face to larger ones.
  edges.each([&](MeshEdge edge) {
    const Vec3& from = mesh.vertices[edge[0].low];
    const Line axis(from, (mesh.vertices[edge[0].high] - from).normalized());
    wings.clear();
    for (const Side& side : edge) {
      const Vec2 apex = axis.across * (mesh.vertices[side.apex(mesh)] - from);
      wings.emplace_back(std::atan2(apex.y(), apex.x()), 2 * side.triangle + side.ascending);
    }
    std::ranges::sort(wings);
    for (std::size_t i = 0; i < wings.size(); ++i) {
      rooms.join(wings[i].second, wings[(i + 1) % wings.size()].second ^ 1);
    }
  });
  return {rooms, 2 * mesh.triangles.size()};
}

}  // namespace

std::vector<Facet> extract_fins(Mesh& mesh) {
  const Connections connections(mesh);
  std::vector<bool> is_fin(connections.patches.count);
  connections.edges.each([&](MeshEdge edge) {
    if (edge.size() == 1 || edge.size() % 2 == 0) return;
    const auto area = [&](const Side& side) { return connections.patch_of(side.triangle).area; };
    const auto [least, most] = std::ranges::minmax(edge, {}, area);
    const double free_length = connections.patch_of(least.triangle).free_length;
    // A patch that is large for its free edges is a wall with a hole.
    if (area(least) < std::min(area(most), free_length * free_length)) {
      is_fin[connections.patches[least.triangle]] = true;
    }
  });
  return extract_triangles(mesh, [&](std::uint32_t t) { return is_fin[connections.patches[t]]; });
}

std::vector<Facet> extract_frayed(Mesh& mesh) {
  std::vector<Facet> all;
  for (;;) {
    const Connections connections(mesh);
    const std::vector<Facet> frayed =
        extract_triangles(mesh, [&](std::uint32_t t) { return connections.patch_of(t).frayed(); });
    if (frayed.empty()) return all;
    append(all, frayed);
  }
}

Partitions extract_partitions(Mesh& mesh, InnerCells inner) {
  const Connections connections(mesh);
  const Grouping& shells = connections.shells;
  std::vector<bool> is_divided(shells.count);
  for (const Side& side : connections.edges.open()) is_divided[shells[side.triangle]] = true;

  // Seen as a solid, the room around a shell is inside out.
  const Grouping rooms = rooms_of(mesh, connections.edges);
  std::vector<double> volumes(rooms.count);
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    const double volume = Triangle(mesh, t).volume_from(mesh.vertices[0]);
    volumes[rooms[2 * t]] += volume;
    volumes[rooms[2 * t + 1]] -= volume;
  }
  std::vector<std::pair<double, std::uint32_t>> outer(shells.count, {HUGE_VAL, 0});
  for (std::uint32_t face = 0; face < rooms.groups.size(); ++face) {
    outer[shells[face / 2]] =
        std::min(outer[shells[face / 2]], {volumes[rooms[face]], rooms[face]});
  }

  enum class Room { undivided, outside, outer_cell, inner_cell };
  std::vector<Room> kinds(rooms.count, Room::undivided);
  for (std::uint32_t face = 0; face < rooms.groups.size(); ++face) {
    if (!is_divided[shells[face / 2]]) continue;
    const std::uint32_t outside = outer[shells[face / 2]].second;
    Room& kind = kinds[rooms[face]];
    if (rooms[face] == outside) {
      kind = Room::outside;
    } else if (kind != Room::outer_cell) {
      kind = rooms[face ^ 1] == outside ? Room::outer_cell : Room::inner_cell;
    }
  }
  const auto is_filled = [&](Room room) {
    return room == Room::outer_cell || (room == Room::inner_cell && inner == InnerCells::filled);
  };
  const auto is_partition = [&](std::uint32_t t) {
    const Room back = kinds[rooms[2 * t]];
    const Room front = kinds[rooms[2 * t + 1]];
    return std::min(back, front) >= Room::outer_cell && is_filled(back) == is_filled(front);
  };
  return {extract_triangles(mesh, is_partition),
          std::size_t(std::ranges::count(kinds, Room::inner_cell))};
}

}  // namespace orbpack
