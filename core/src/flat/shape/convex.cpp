#include "flat/shape/convex.h"

#include <cassert>

namespace orbpack::flat {
namespace {

void set_box(ConvexPiece& piece, const Bounds2& box) {
  piece.low = {box.min().x(), box.min().y()};
  piece.high = {box.max().x(), box.max().y()};
}

}  // namespace

ConvexPiece convex_piece(const Polygon& corners, double radius) {
  assert(corners.size() >= 3 && corners.size() <= ConvexPiece::most_corners);
  ConvexPiece piece{};
  for (std::size_t k = 0; k < ConvexPiece::most_corners; ++k) {
    const std::size_t from = std::min(k, corners.size() - 1);
    const Vec2 normal = left_of(corners[from] - corners[(from + 1) % corners.size()]).normalized();
    // From all corners, so that the edge holds the piece however its normal was rounded.
    double reach = -HUGE_VAL;
    for (const Vec2& x : corners) reach = std::max(reach, normal.dot(x));
    piece.x[k] = corners[from].x();
    piece.y[k] = corners[from].y();
    piece.nx[k] = normal.x();
    piece.ny[k] = normal.y();
    piece.reach[k] = std::min(reach, radius);
  }
  set_box(piece, bounds_of(Polygons{corners}));
  piece.radius = radius;
  piece.corners = corners.size();
  return piece;
}

ConvexPiece turned(const ConvexPiece& piece, const Rotation& turn, const Bounds2& within) {
  using Row = Eigen::Array<double, ConvexPiece::most_corners, 1>;
  const auto turn_rows = [&](ConvexPiece::Row& x, ConvexPiece::Row& y) {
    const Row old_x(x.data());
    Row::Map(x.data()) = turn(0, 0) * old_x + turn(0, 1) * Row::Map(y.data());
    Row::Map(y.data()) = turn(1, 0) * old_x + turn(1, 1) * Row::Map(y.data());
  };
  ConvexPiece result = piece;
  turn_rows(result.x, result.y);
  turn_rows(result.nx, result.ny);
  const auto x = Row::Map(result.x.data());
  const auto y = Row::Map(result.y.data());
  set_box(result, within.intersection(
                      {Vec2(x.minCoeff(), y.minCoeff()), Vec2(x.maxCoeff(), y.maxCoeff())}));
  return result;
}

Vec2 support(const ConvexPiece& piece, const Vec2& direction) {
  Vec2 farthest(piece.x[0], piece.y[0]);
  for (std::size_t k = 1; k < piece.corners; ++k) {
    const Vec2 corner(piece.x[k], piece.y[k]);
    if (direction.dot(corner) > direction.dot(farthest)) farthest = corner;
  }
  return farthest;
}

Interval span_at(const ConvexPiece& piece, double y, double wider) {
  Interval span{piece.low[0] - wider, piece.high[0] + wider};
  for (std::size_t k = 0; k < piece.corners; ++k) {
    const double x = (piece.reach[k] + wider - piece.ny[k] * y) / piece.nx[k];
    span.low = std::max(span.low, piece.nx[k] < 0 ? x : span.low);
    span.high = std::min(span.high, piece.nx[k] > 0 ? x : span.high);
  }
  return span;
}

}  // namespace orbpack::flat
