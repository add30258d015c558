#pragma once

#include <optional>
#include <ostream>
#include <string_view>

#include "orbpack/profile.h"

// What a file for a cutting machine holds: curves on layers, in millimetres.

namespace orbpack {

struct PlotColor {
  int index;              ///< As DXF numbers it.
  std::string_view text;  ///< "#ff0000".

  bool operator==(const PlotColor&) const = default;
};

namespace plot_colors {
inline constexpr PlotColor red{1, "#ff0000"};
inline constexpr PlotColor blue{5, "#0000ff"};
inline constexpr PlotColor black{7, "#000000"};
inline constexpr PlotColor gray{8, "#808080"};
}  // namespace plot_colors

struct PlotLayer {
  std::string name;
  std::string id;  ///< The name as DXF allows it. No two are the same, whatever their case.
  PlotColor color;
};

/// One line of text.
struct Label {
  std::string text;
  Vec2 center;
  double height = 0;  ///< Of a capital letter.
  double angle = 0;   ///< In radians, counterclockwise from x.
};

inline constexpr const char* label_layer = "LABEL";

/// "POCKET-6", or "POCKET-2.5-BOTTOM".
std::string layer_of(const Pocket& pocket);
/// "MARK-Bend".
std::string layer_of(const Mark& mark);

struct Plot {
  std::vector<PlotLayer> layers = {};
  std::vector<Mark> curves = {};         ///< In the order in which to cut them.
  std::vector<Label> labels = {};        ///< On the `label_layer`.
  std::optional<double> thickness = {};  ///< Of all the curves, in DXF.

  /// The layer of this name. If it is new and has no color, it takes one that is still free.
  const PlotLayer& add_layer(const std::string& name, std::optional<PlotColor> color = {});

  /// Each loop after those within it: outlines on the layer `outer`, and holes on `inner`.
  void add(const Region& region, const std::string& outer, const std::string& inner);
  /// The marks and the pockets, each on its layer, and then the region.
  void add(const Profile& profile, const std::string& outer, const std::string& inner);

  Bounds2 bounds() const;
};

/// The order in which to cut parts so that none falls out with the hole that it lies in.
std::vector<std::size_t> cutting_order(std::span<const Profile> parts);

/// DXF release 12, in ASCII.
void write_dxf(std::ostream& out, const Plot& plot);

}  // namespace orbpack
