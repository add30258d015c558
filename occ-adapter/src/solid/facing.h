#pragma once

#include <optional>
#include <vector>

#include "solid/face.h"

namespace orbpack {

// A solid's own word on its outside cannot be taken, even where OpenCASCADE's checker calls it
// valid. A face is taken to point inward if lines that leave it on its outer side pass through the
// wall an odd number of times.

/// The faces of a closed solid, all turned outward, and their copies.
struct OutwardFaces {
  explicit OutwardFaces(const TopoDS_Shape& solid);

  Bounds box;  ///< Up to twice too large.
  Accuracy accuracy;
  double doubt;  ///< See WallFacts.
  std::vector<TopoDS_Face> faces;
  std::vector<Face> copies;
  std::vector<bool> turned;
  /// Whether two faces of a sphere or a torus lie on each other. An outline there has a face on
  /// either side, and the STEP translator sometimes takes the wrong one.
  bool overlap = false;
};

/// A closed solid with the faces turned that point inward; nothing if there are none.
std::optional<TopoDS_Shape> turned_outward(const TopoDS_Shape& solid);

}  // namespace orbpack
