#pragma once

#include <memory>
#include <span>
#include <vector>

#include "orbpack/body.h"

namespace orbpack::space {

using Oracle = std::shared_ptr<const Container>;

/// A body with its oracle.
struct Piece {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  /// Throws InputError if the body makes no container.
  explicit Piece(const Body& its_body);
  Piece(Body its_body, Oracle its_oracle);

  Body body;
  Oracle oracle;
};

using Pieces = std::vector<Piece>;

/// A piece with a wall and no inside. The body need not be closed.
Piece sideless_piece(const Body& body);
/// What keeps balls clear of these bodies, closed or not, from outside.
Pieces obstacle_pieces(const std::vector<Body>& bodies);
/// The pieces of bodies that we derived. None if one of them makes no container.
Pieces derived_pieces(const std::vector<Body>& bodies);
std::vector<Body> as_bodies(std::span<const TopoDS_Shape> shapes);
std::vector<Body> bodies_of(const Pieces& pieces);
std::vector<Oracle> oracles_of(const Pieces& pieces);

/// Whether two containers are the same, as far as some thousand points tell. `tolerance` is a share
/// of the size.
bool agree(const Container& a, const Container& b, double tolerance);

}  // namespace orbpack::space
