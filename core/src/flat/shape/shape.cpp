#include "flat/shape/shape.h"

namespace orbpack::flat {

Shape::Shape(std::uint32_t of_kind, const Orientation& lying, std::span<const ConvexPiece> cover)
    : kind(of_kind), orientation(lying), boxes((cover.size() + cluster_size - 1) / cluster_size) {
  for (BoxCluster& cluster : boxes) cluster.low_x.fill(HUGE_VAL);
  pieces.reserve(cover.size());
  for (std::size_t k = 0; k < cover.size(); ++k) {
    const ConvexPiece& piece = pieces.emplace_back(turned(cover[k], orientation.turn, box()));
    BoxCluster& cluster = boxes[k / cluster_size];
    cluster.low_x[k % cluster_size] = piece.low[0];
    cluster.low_y[k % cluster_size] = piece.low[1];
    cluster.high_x[k % cluster_size] = piece.high[0];
    cluster.high_y[k % cluster_size] = piece.high[1];
  }
}

}  // namespace orbpack::flat
