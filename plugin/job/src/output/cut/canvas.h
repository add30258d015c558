#pragma once

#include <string>

#include "orbpack/plot.h"

namespace orbpack::job {

/// Makes SVG of lines and arcs. Its y points down, so what is up in the plane is up on the page.
struct Canvas {
  Vec2 top_left;  ///< The point of the plane that is drawn at (0, 0).
  double scale;
  int decimals;

  /// With no exponent, and no zeros at the end.
  std::string number(double value) const;
  /// The data of a path.
  std::string data(std::span<const Vertex> path, bool closed) const;
  std::string data(const Region& region) const;

  /// A circle or a path.
  std::string element(const Mark& curve) const;
  /// A text, for a group whose `text-anchor` is the middle.
  std::string element(const Label& label) const;

 private:
  Vec2 place(const Vec2& x) const;
  std::string coordinates(const Vec2& x) const;
};

}  // namespace orbpack::job
