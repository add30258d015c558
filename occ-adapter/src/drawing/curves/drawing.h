#pragma once

#include <compare>
#include <string>
#include <vector>

#include "drawing/curves/layers.h"
#include "drawing/curves/notices.h"
#include "orbpack/profile.h"

// A drawing as its file shows it, whatever the format: curves of lines and arcs, in millimetres.

namespace orbpack::drawing {

/// The most points, elements and placements of blocks that a drawing may expand to.
inline constexpr std::size_t max_items = 5'000'000;
/// How deep blocks, or the elements of an SVG and what they `use`, may be nested.
inline constexpr std::size_t max_depth = 200;
/// Millimetres from the origin. Farther out, rounding would come near to the tolerances.
inline constexpr double max_coordinate = 1e9;

/// Points that are nearer than this, in millimetres, differ by rounding only.
inline constexpr double rounding = 1e-6;
/// How far the arcs that stand for another curve may be from it, in millimetres.
inline constexpr double fit_tolerance = 0.01;

/// How a curve is drawn.
struct Pen {
  enum class Style {
    solid,
    wide,  ///< A stroke that no one means as a cut, if there are fine ones too.
    fill,  ///< The edge of a filled area that has no stroke.
    dashed,
    center,  ///< Dashes and dots.
    hidden,
  };

  std::string layer;
  std::string color = {};  ///< "red", or "#336699" if it has no name.
  Style style = Style::solid;
  Role role = Role::unknown;

  auto operator<=>(const Pen&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm.
};

struct Curve {
  std::vector<Vertex> path;
  bool closed = false;
  std::size_t pen = 0;
  std::size_t group = 0;
  std::size_t number = 0;  ///< It rises in the order of drawing.
};

struct Drawing {
  std::vector<Curve> curves;
  std::vector<Pen> pens;
  /// The name, if any, of each placed block or group. The first is the drawing itself.
  std::vector<std::string> groups = {""};
  std::vector<Vec2> texts;  ///< Where each starts.
  Bounds2 page;             ///< Empty if it has none.
  /// Of a remnant: the thickness of the curves on its layer.
  std::optional<double> thickness;
  Notices notices;
};

/// The name of a color, given as 0xRRGGBB, in a Pen.
std::string color_name(unsigned rgb);

Bounds2 bounds_of_curve(const Curve& curve);

}  // namespace orbpack::drawing
