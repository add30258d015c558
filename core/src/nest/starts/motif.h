#pragma once

#include <functional>

#include "nest/order/order.h"
#include "run/budget.h"

namespace orbpack::nesting {

/// One or two parts that a regular start repeats. Its box begins at the origin.
struct Motif {
  Motif(const Order& order, Layout parts);

  void put(const Vec3& corner, Layout& layout) const;

  Layout items;
  Vec3 size;
};

/// The kind in each of its orientations that gives another box.
std::vector<Motif> single_motifs(const Order& order, std::uint32_t kind);

/// The kind with a turned copy pushed into it, where the two take clearly less room than two boxes.
std::vector<Motif> paired_motifs(const Order& order, std::uint32_t kind, Work& work);

enum class Precision { rough, exact };

/// Whether a motif's parts are clear of those of another that is moved by `offset`.
bool are_clear(const Order& order, const Motif& fixed, const Motif& moved, const Vec3& offset,
               Precision precision, Work& work);

/// The least distance from `nearest` up at which `is_clear` holds, coming in from `apart`, where it
/// does. The part sets the size of the steps.
double closest_approach(const Order& order, const Part& part, double nearest, double apart,
                        Precision precision,
                        const std::function<bool(double, Precision)>& is_clear);

}  // namespace orbpack::nesting
