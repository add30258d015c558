#include "solid/sewing.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>

#include "occt/topology.h"
#include "solid/parts.h"
#include "solid/shells.h"

namespace orbpack {
namespace {

/// Sewing tolerances, as shares of the diagonal, tried in turn. A wider gap is a hole.
constexpr std::array sewing_tolerances = {1e-6, 1e-5, 1e-4};

/// Sewing and fixing edit what they are given, which may be a host's.
TopoDS_Shape copy_of(const TopoDS_Shape& shape) { return BRepBuilderAPI_Copy(shape); }

TopoDS_Shape sewn_within(const std::vector<TopoDS_Face>& faces, double tolerance) {
  BRepBuilderAPI_Sewing sewing(tolerance);
  sewing.Add(copy_of(compound(faces)));
  sewing.Perform();
  return sewing.SewedShape().IsNull() ? copy_of(compound(faces)) : sewing.SewedShape();
}

/// Sews each part that closes on its own, and returns the faces of the others.
std::vector<TopoDS_Face> sew_parts(const std::vector<TopoDS_Face>& faces, double tolerance,
                                   Sewn& sewn) {
  std::vector<TopoDS_Face> rest;
  for (const LoosePart& part : loose_parts(faces, tolerance)) {
    // Sewing also closes a part whose faces split their common edges differently.
    const bool has_chance = part.closes || part.touches;
    const TopoDS_Shape shape = has_chance ? sewn_within(part.faces, tolerance) : TopoDS_Shape();
    if (!has_chance || opening(shape)) {
      rest.insert(rest.end(), part.faces.begin(), part.faces.end());
      continue;
    }
    for (const TopoDS_Shape& shell : shells_of(shape)) sewn.closed.push_back({shell, true});
  }
  return rest;
}

}  // namespace

Sewn sew(const std::vector<TopoDS_Face>& faces) {
  Sewn sewn;
  std::vector<TopoDS_Face> rest;
  for (const TopoDS_Shape& shell : shells_of(compound(faces))) {
    if (opening(shell)) {
      std::ranges::copy(parts_of<TopoDS_Face>(shell, TopAbs_FACE), std::back_inserter(rest));
    } else {
      sewn.closed.push_back({copy_of(shell), false});
    }
  }
  if (rest.empty()) return sewn;
  const double size = loose_bounds(compound(rest)).sizes().norm();
  for (const double share : sewing_tolerances) rest = sew_parts(rest, share * size, sewn);
  if (rest.empty()) return sewn;

  TopoDS_Shape together;
  for (const double share : sewing_tolerances) {
    together = sewn_within(rest, share * size);
    if (!opening(together)) break;
  }
  for (const TopoDS_Shape& shell : shells_of(together)) {
    if (opening(shell)) {
      sewn.open.push_back(shell);
    } else {
      sewn.closed.push_back({shell, true});
    }
  }
  return sewn;
}

}  // namespace orbpack
