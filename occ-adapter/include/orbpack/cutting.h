#pragma once

#include <optional>
#include <ostream>

#include "orbpack/nest_model.h"

// Flat parts that are cut out of a plate.

namespace orbpack {

struct CutPlate {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  Body body;
  /// From a drawing's coordinates to the stock's. The plate's middle is the drawing's z = 0, and
  /// x and y are the two of the stock's axes that lie most nearly in the plate.
  Pose frame;
  double thickness;
};

/// The plate with this normal, as `plate_normal` of orbpack/nest.h gives it.
CutPlate cut_plate(const Body& stock, const Vec3& normal);

/// How a part could lie in a plate.
struct Flatness {
  double thickness;  ///< Across its flat faces, and the nearest to the plate's if it has a choice.
  bool spans;        ///< Whether that is the plate's.
  bool one_outline;  ///< Whether all its sections are the same: it has no pocket or chamfer.
};

Flatness flatness(const Mesh& part, const CutPlate& plate);

/// Whether a placed part reaches from one face of the plate to the other.
bool spans(const Mesh& part, const Pose& pose, const CutPlate& plate);

/// DXF release 12 in millimetres: the plate's outline on the layer STOCK, the silhouette and the
/// through holes of each kind of part on a layer of its own, and pockets on POCKET layers. They are
/// those of `flat_part` in orbpack/flat_parts.h. Throws OutputError unless each part spans the
/// plate.
void write_dxf(std::ostream& out, const NestModel& model, const CutPlate& plate);

}  // namespace orbpack
