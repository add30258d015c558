#pragma once

#include "nest/order/order.h"

namespace orbpack::nesting {

/// A box or a cylinder, cut into equal layers that each take one part's thickness.
struct Layering {
  NestStock stock;  ///< The first layer, with the margin on both faces.
  Plate plate;      ///< The same without it.
  int count;
  double pitch;

  /// All layers, from a nest in the first.
  Layout repeat(const Order& order, std::uint32_t kind, const Nest& layer) const;
};

/// The layering in which the part would be densest, if that could beat the layout.
std::optional<Layering> best_layering(const Order& order, const NestStock& stock,
                                      std::uint32_t kind, double margin, const Layout& rival);

}  // namespace orbpack::nesting
