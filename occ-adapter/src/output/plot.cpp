#include "orbpack/plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <numeric>

namespace orbpack {
namespace {

/// The first six are near to those of `kind_color`.
constexpr auto free_colors = std::to_array<PlotColor>({plot_colors::blue,
                                                       {30, "#ff7f00"},
                                                       {3, "#00ff00"},
                                                       plot_colors::red,
                                                       {6, "#ff00ff"},
                                                       {4, "#00ffff"},
                                                       {190, "#7f00ff"},
                                                       {34, "#994c00"},
                                                       {150, "#007fff"},
                                                       {54, "#999900"},
                                                       {230, "#ff007f"},
                                                       {134, "#009999"},
                                                       {40, "#ffbf00"},
                                                       {94, "#009900"},
                                                       {214, "#990099"},
                                                       {174, "#000099"}});

/// Laser software tells layers apart by their colors.
PlotColor free_color(std::span<const PlotLayer> layers) {
  for (const PlotColor& color : free_colors) {
    if (std::ranges::find(layers, color, &PlotLayer::color) == layers.end()) return color;
  }
  return free_colors[layers.size() % free_colors.size()];
}

std::string free_layer_id(std::string_view name, std::span<const PlotLayer> layers) {
  constexpr std::size_t longest = 31;  // In release 12.
  std::string legal;
  for (const unsigned char c : name) {
    if (c < 0x80 && (std::isalnum(c) != 0 || c == '-' || c == '.')) {
      legal += static_cast<char>(c);
    } else if (!legal.ends_with('_')) {
      legal += '_';
    }
  }
  std::string id = legal.substr(0, longest);
  const auto has_id = [&](const PlotLayer& layer) {
    return std::ranges::equal(layer.id, id,
                              [](char a, char b) { return std::toupper(a) == std::toupper(b); });
  };
  for (int number = 2; std::ranges::any_of(layers, has_id); ++number) {
    const std::string suffix = fmt::format("-{}", number);
    id = legal.substr(0, longest - suffix.size()) + suffix;
  }
  return id;
}

/// What lies within something else has the lesser area, so this is an order from the inside out.
std::vector<std::size_t> by_rising_area(std::span<const double> areas) {
  std::vector<std::size_t> order(areas.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return std::abs(areas[k]); });
  return order;
}

}  // namespace

std::string layer_of(const Pocket& pocket) {
  constexpr double steps = 1000;  // In a millimetre. No mill tells finer depths apart.
  return fmt::format("POCKET-{:.9g}{}", std::round(pocket.depth * steps) / steps,
                     pocket.side == Pocket::Side::bottom ? "-BOTTOM" : "");
}

std::string layer_of(const Mark& mark) {
  if (mark.layer.starts_with("MARK-")) return mark.layer;
  return "MARK-" + (mark.layer.empty() ? "0" : mark.layer);
}

const PlotLayer& Plot::add_layer(const std::string& name, std::optional<PlotColor> color) {
  const auto known = std::ranges::find(layers, name, &PlotLayer::name);
  if (known != layers.end()) return *known;
  layers.push_back({name, free_layer_id(name, layers), color ? *color : free_color(layers)});
  return layers.back();
}

void Plot::add(const Region& region, const std::string& outer, const std::string& inner) {
  std::vector<double> areas;
  for (const Loop& loop : region) areas.push_back(area_of(loop));
  for (const std::size_t k : by_rising_area(areas)) {
    curves.push_back({region[k], true, add_layer(areas[k] > 0 ? outer : inner).name});
  }
}

void Plot::add(const Profile& profile, const std::string& outer, const std::string& inner) {
  for (const Mark& mark : profile.marks) {
    curves.push_back({mark.path, mark.closed, add_layer(layer_of(mark)).name});
  }
  for (const Pocket& pocket : profile.pockets) {
    add(pocket.region, layer_of(pocket), layer_of(pocket));
  }
  add(profile.region, outer, inner);
}

Bounds2 Plot::bounds() const {
  Bounds2 box;
  for (const Mark& curve : curves) {
    for (const Segment& side : segments_of(curve.path, curve.closed)) box.extend(side.bounds());
  }
  return box.isEmpty() ? Bounds2(Vec2::Zero()) : box;
}

std::vector<std::size_t> cutting_order(std::span<const Profile> parts) {
  std::vector<double> areas;
  for (const Profile& part : parts) {
    double largest = 0;
    for (const Loop& loop : part.region) largest = std::max(largest, area_of(loop));
    // Copies differ by rounding, and are to keep their order.
    areas.push_back(static_cast<float>(largest));
  }
  return by_rising_area(areas);
}

}  // namespace orbpack
