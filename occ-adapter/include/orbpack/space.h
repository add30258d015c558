#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/body.h"

namespace orbpack {

/// How a container is made of bodies. The steps apply in this order.
struct Shaping {
  /// Take the space that the bodies hold as a vessel. They need not be closed then.
  bool inside = false;
  /// Take only what lies below this z.
  std::optional<double> level;
  /// Keep clear of these, which need not be closed.
  std::vector<Body> obstacles;
};

/// A body whose surface is part of a container's wall.
struct WallBody {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  Body body;
  /// Whether the container is inside the body, or for a container in several pieces whether one of
  /// them is. Otherwise it is outside, and the body may be an open sheet.
  bool holds = true;
};

/// A container, for solvers and for CAD files.
struct Space {
  std::shared_ptr<const Container> oracle;
  /// The container as one body, perhaps of several solids. Its notices say where it falls short of
  /// the oracle, as when obstacles could not be cut out of it.
  std::function<Body()> body;
  /// Their surfaces together cover the whole wall.
  std::function<std::vector<WallBody>()> walls;
  /// What was assumed or ignored in making it. Those of the bodies are not repeated.
  std::vector<std::string> notices = {};
};

/// The container that one or more bodies make. A ball fits if it fits whole in one of them, unless
/// they are the parts of a vessel. Throws InputError if nothing is left.
Space make_space(const std::vector<Body>& bodies, const Shaping& shaping = {});

/// Whether a closed body, whose oracle is `material`, holds at least this share of its own volume.
/// Quick, and false in case of doubt.
bool looks_like_vessel(const Body& body, const Container& material, double share);

}  // namespace orbpack
