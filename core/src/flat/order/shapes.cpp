#include "flat/order/shapes.h"

#include <tbb/parallel_for.h>

#include "flat/shape/cover.h"

namespace orbpack::flat {
namespace {

/// Of a part's size, for the chords of its arcs.
constexpr double chord_tolerance = 5e-4;

constexpr std::size_t probe_count = 32;
// The raster has so many cells across a typical part, and at most so many on a sheet and in all
// the parts.
constexpr double cells_in_part = 16;
constexpr double cells_in_sheet = 2e6;
constexpr double cells_in_all = 6e6;
constexpr Work per_corner_and_piece = 1500;

/// The part with those holes only that could take another.
Polygons with_useful_holes(const Order& order, const Kind& kind) {
  const auto is_useless = [&](const Loop& loop) {
    const double area = -area_of(loop);
    const double width = bounds_of(loop).sizes().minCoeff() - 2 * order.gap + order.slack;
    return area > 0 &&
           std::none_of(order.kinds.rbegin(), order.kinds.rend(), [&](const Kind& other) {
             // No part is thinner than its area over its diameter.
             return other.outline_area <= (1 + 1e-9) * area &&
                    other.outline_area <= 2 * other.radius * width;
           });
  };
  Region region = kind.region;
  std::erase_if(region, is_useless);
  return polygons_of(region, chord_tolerance * kind.size, Chords::outside);
}

/// Points in the pieces, from the R2 sequence of Roberts.
std::vector<Vec2> probes_in(std::span<const ConvexPiece> pieces, const Bounds2& box) {
  constexpr int most_tries = 5000;
  const Eigen::Array2d stride(0.7548776662466927, 0.5698402909980532);
  std::vector<Vec2> probes;
  for (int k = 0; k < most_tries && probes.size() < probe_count; ++k) {
    const Eigen::Array2d turns = 0.5 + k * stride;
    const Vec2 x = box.min().array() + (turns - turns.floor()) * box.sizes().array();
    const auto holds = [&](const ConvexPiece& piece) {
      if (!box_of(piece).contains(x)) return false;
      const auto [low, high] = span_at(piece, x.y(), 0);
      return low <= x.x() && x.x() <= high;
    };
    if (std::ranges::any_of(pieces, holds)) probes.push_back(x);
  }
  return probes;
}

}  // namespace

Shapes::Shapes(const Order& order, const Tuning& tuning, Budget& budget)
    : order_(order), cell_(order.size / cells_in_part), covers_(order.kinds.size()) {
  for (const Bin& bin : order.bins) {
    const Vec2 sizes = bin.window.sizes().cwiseMax(0);
    cell_ =
        std::max({cell_, std::sqrt(sizes.prod() / cells_in_sheet), sizes.sum() / cells_in_sheet});
  }
  double area = 0;
  for (const Kind& kind : order.kinds) area += kind.quantity.value_or(0) * kind.outline_area;
  cell_ = std::max(cell_, std::sqrt(area / cells_in_all));
  std::vector<Work> works(covers_.size());
  tbb::parallel_for(std::size_t{0}, covers_.size(), [&](std::size_t k) {
    const Kind& kind = order.kinds[k];
    Cover& cover = covers_[k];
    const Polygons polygons = with_useful_holes(order, kind);
    const std::size_t most = budget.expired() ? 1 : tuning.most_pieces;
    for (const Polygon& corners :
         convex_cover(polygons, {tuning.piece_waste * kind.area, most, kind.round})) {
      cover.pieces.push_back(convex_piece(corners, kind.round ? kind.radius : HUGE_VAL));
    }
    cover.probes = probes_in(cover.pieces, bounds_of(kind.region));
    for (const Orientation& orientation : kind.orientations) {
      const auto takes = [&](const Bin& bin) { return bin.takes(orientation.box); };
      if (cover.shapes.size() == most_usual_shapes || std::ranges::none_of(order.bins, takes))
        continue;
      cover.shapes.push_back(make(k, orientation));
    }
    for (const Shape& shape : cover.shapes) cover.usual.emplace_back(ShapePtr(), &shape);
    works[k] = per_corner_and_piece * polygons[0].size() * cover.pieces.size();
  });
  for (const Work work : works) budget.charge(work);
}

Shape Shapes::make(std::uint32_t kind, const Orientation& orientation) const {
  const Cover& cover = covers_[kind];
  Shape shape(kind, orientation, cover.pieces);
  shape.probes.reserve(cover.probes.size());
  for (const Vec2& x : cover.probes) {
    const Vec2 inside = (orientation.turn * x).cwiseMin(orientation.box.max());
    const Vec2 from_corner = (inside - orientation.box.min()).cwiseMax(0);
    shape.probes.emplace_back((from_corner.array() / cell_ + 0.5).cast<int>());
  }
  return shape;
}

ShapePtr Shapes::of(std::uint32_t kind, const Orientation& orientation) const {
  for (const ShapePtr& shape : usual(kind)) {
    if (shape->orientation.turn == orientation.turn) return shape;
  }
  return std::make_shared<const Shape>(make(kind, orientation));
}

}  // namespace orbpack::flat
