#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "orbpack/container.h"
#include "orbpack/mesh.h"

// What a nest is made of. `nest` in orbpack/nest.h finds one, and `certify_nest` checks one.

namespace orbpack {

/// The most parts in one nest, and the most kinds. A request for more is refused at once.
inline constexpr std::size_t max_parts = 20'000;
inline constexpr std::size_t max_kinds = 500;
/// The most triangles of all kinds together.
inline constexpr std::size_t max_part_triangles = 2'000'000;

/// How a part may be turned from the way it stands in its own coordinates. It is never mirrored.
struct Turn {
  enum class Rule {
    free,
    quarter,  ///< The 24 turns of a cube.
    z,        ///< About the z axis.
    none,
  };

  Rule rule = Rule::free;
  double degrees = 0;  ///< For `z`: only multiples of this angle, unless it is 0.
};

/// One kind of part.
struct NestPart {
  std::string name;  ///< For messages.
  /// As it is stored: it is mended as Role::part of orbpack/mending.h, and checked against these
  /// triangles. For a part with curved faces, a mesh that encloses it. Voids count as material.
  Mesh mesh;
  std::optional<std::size_t> quantity = std::nullopt;  ///< None for as many as fit.
  Turn turn = {};
  /// Whether the vertices are good to double precision, as a mesh file's are not.
  bool analytic = false;
  /// How far the mesh may lie outside the true faces. No overlap that small is taken for certain.
  double oversize = 0;
};

/// What parts are nested in.
struct NestStock {
  std::shared_ptr<const Container> container;
  /// Triangles that cover the wall, on it or just inside, and that face out of the container. A
  /// container whose traits call it convex needs none.
  Mesh wall = {};
  double deviation = 0;  ///< How far inside the container's wall they may be.
};

/// One copy of a part.
struct PlacedPart {
  std::size_t part = 0;          ///< Its kind, from 0.
  Pose pose = Pose::Identity();  ///< From the part's own coordinates to the stock's.
};

}  // namespace orbpack
