#pragma once

#include <span>
#include <string>
#include <vector>

#include "orbpack/nest_parts.h"
#include "output/report/view.h"

namespace orbpack::report {

/// Shaded pictures of placed parts. Parts that interlock have no order from back to front, so these
/// are images made with a depth buffer, whose size does not grow with the parts or their triangles.
class SolidsPicture {
 public:
  /// The placements must outlive it.
  SolidsPicture(std::span<const Mesh> parts, std::span<const PlacedPart> placements);

  /// An image element.
  std::string draw(const View& view) const;

 private:
  struct Facets {
    Mesh mesh;
    std::vector<Vec3> normals;
  };

  static Facets facets_of(const Mesh& mesh, double cell);

  std::vector<Facets> kinds_;
  std::span<const PlacedPart> placements_;
};

}  // namespace orbpack::report
