#include "space/piece.h"

#include "occt/topology.h"
#include "orbpack/combined.h"
#include "orbpack/open_bodies.h"
#include "orbpack/wall/sheet.h"
#include "solid/solid_container.h"

namespace orbpack::space {

Piece::Piece(const Body& its_body) : Piece(its_body, make_container(its_body)) {}

Piece::Piece(Body its_body, Oracle its_oracle)
    : body(std::move(its_body)), oracle(std::move(its_oracle)) {
  body.notices.clear();
}

Piece sideless_piece(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return {body, make_sheet(*mesh)};
  return about("the open shell", [&] {
    return Piece(body, make_sheet(wall_of_faces(std::get<TopoDS_Shape>(body.geometry)),
                                  {.kind = "solid", .dimensions = {}}));
  });
}

Pieces obstacle_pieces(const std::vector<Body>& bodies) {
  Pieces pieces;
  for (const Body& body : bodies) {
    const bool closed = is_closed(body);
    pieces.push_back(closed ? Piece(body) : sideless_piece(body));
    // A mesh's own oracle heeds its barriers from inside only.
    const auto* mesh = std::get_if<Mesh>(&body.geometry);
    if (closed && mesh != nullptr && !mesh->barriers.empty()) {
      pieces.push_back(
          sideless_piece({"", Mesh{mesh->vertices, mesh->barriers, {}, mesh->deviation}}));
    }
  }
  return pieces;
}

Pieces derived_pieces(const std::vector<Body>& bodies) {
  Pieces pieces;
  try {
    for (const Body& body : bodies) pieces.emplace_back(body);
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
