#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "orbpack/body.h"
#include "output/report/view.h"

namespace orbpack::report {

/// The lines that show a body's form in a view, as the data of SVG paths.
struct Outline {
  /// Closed loops where the wall turns away from the eye. Filled, they cover the body.
  std::string contour;
  /// Sharp edges between triangles that both face the eye, and that both face away.
  std::string near_edges;
  std::string far_edges;
};

/// Draws a closed mesh, which must outlive it.
class Outliner {
 public:
  explicit Outliner(const Mesh& mesh);
  Outline outline(const View& view) const;

 private:
  /// Runs counterclockwise around the triangle on its left.
  struct Edge {
    std::uint32_t from, to;
    std::uint32_t left, right;
  };

  const Mesh& mesh_;
  std::vector<Vec3> normals_;
  std::vector<Edge> edges_;
};

}  // namespace orbpack::report
