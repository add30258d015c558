#include "space/piece.h"

#include "orbpack/combined.h"
#include "orbpack/errors.h"
#include "orbpack/open_bodies.h"
#include "space/sheet.h"

namespace orbpack::space {

Piece::Piece(const Body& its_body)
    : Piece(its_body, is_closed(its_body) ? make_container(its_body) : sheet_oracle(its_body)) {}

Piece::Piece(Body its_body, Oracle its_oracle)
    : body(std::move(its_body)), oracle(std::move(its_oracle)) {
  body.notices.clear();
}

Pieces derived_pieces(const std::vector<Body>& bodies) {
  Pieces pieces;
  try {
    for (const Body& body : bodies) pieces.emplace_back(body, make_container(body));
  } catch (const InputError&) {
    return {};
  }
  return pieces;
}

std::vector<Body> as_bodies(std::span<const TopoDS_Shape> shapes) {
  std::vector<Body> bodies;
  for (const TopoDS_Shape& shape : shapes) bodies.push_back({"", shape});
  return bodies;
}

std::vector<Body> bodies_of(const Pieces& pieces) {
  std::vector<Body> bodies;
  for (const Piece& piece : pieces) bodies.push_back(piece.body);
  return bodies;
}

std::vector<Oracle> oracles_of(const Pieces& pieces) {
  std::vector<Oracle> oracles;
  for (const Piece& piece : pieces) oracles.push_back(piece.oracle);
  return oracles;
}

bool agree(const Container& a, const Container& b, double tolerance) {
  const double distance = tolerance * a.bounds().sizes().norm();
  return share_within(a, b, distance) == 1 && share_within(b, a, distance) == 1;
}

}  // namespace orbpack::space
