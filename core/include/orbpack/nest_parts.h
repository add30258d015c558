#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "orbpack/container.h"
#include "orbpack/mesh.h"
#include "orbpack/profile.h"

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
    grain,  ///< For `cut` only: the longest side lies along x.
  };

  Rule rule = Rule::free;
  double degrees = 0;  ///< For `z`: only multiples of this angle, unless it is 0.
};

enum class Axis { x, y, z };

/// What holds for all parts, in a solid or on sheets.
struct NestRules {
  double gap = 0;     ///< The least distance between two parts.
  double margin = 0;  ///< The least distance from a part to the wall.
  /// The axis of the length that is to be least; by default, that of the stock's longest side.
  std::optional<Axis> along = {};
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
  /// If it is flat, and its outlines are known better than the mesh shows them.
  std::optional<FlatShape> flat = {};
};

/// What parts are nested in.
struct NestStock {
  std::shared_ptr<const Container> container;
  /// Triangles that cover the wall, on it or just inside, and that face out of the container. A
  /// container whose traits call it convex needs none.
  Mesh wall = {};
  double deviation = 0;  ///< How far inside the container's wall they may be.
  /// As for a part.
  std::optional<FlatShape> flat = {};
};

/// All that states a nest. The search, the certifier and the JSON read it.
struct NestProblem {
  std::vector<NestStock> stocks;  ///< Exactly one, so far.
  std::vector<NestPart> parts;
  NestRules rules = {};
};

/// One copy of a part.
struct PlacedPart {
  std::size_t part = 0;          ///< Its kind, from 0.
  Pose pose = Pose::Identity();  ///< From the part's own coordinates to the stock's.
};

}  // namespace orbpack
