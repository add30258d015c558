#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include "occt/topology.h"
#include "orbpack/flat_parts.h"
#include "orbpack/regions.h"

namespace orbpack {
namespace profiling {
namespace {

/// Millimetres. OpenCASCADE can make no edge that is much shorter.
constexpr double shortest_edge = 1e-5;

gp_Circ circle_at(const Circle& circle, double z, double sense) {
  const gp_Pnt center(circle.center.x(), circle.center.y(), z);
  return {gp_Ax2(center, gp_Dir(0, 0, sense), gp::DX()), circle.radius};
}

TopoDS_Wire wire_of(const Loop& given, double z) {
  constexpr double flattest = 1e-6;  // The center of an arc with less bulge is too far to be exact.
  const Loop loop = simplified(given, shortest_edge);
  const BRep_Builder builder;
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  wire.Closed(true);
  if (const auto circle = as_circle(loop)) {
    builder.Add(wire, BRepBuilderAPI_MakeEdge(circle_at(*circle, z, area_of(loop))).Edge());
    return wire;
  }
  std::vector<TopoDS_Vertex> corners;
  for (const auto& [x, bulge] : loop) {
    corners.push_back(BRepBuilderAPI_MakeVertex({x.x(), x.y(), z}));
    builder.UpdateVertex(corners.back(), shortest_edge / 10);
  }
  const std::vector<Segment> sides = segments_of(loop);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const Segment& side = sides[k];
    const TopoDS_Vertex &from = corners[k], &to = corners[(k + 1) % corners.size()];
    if (std::abs(side.bulge) < flattest) {
      builder.Add(wire, BRepBuilderAPI_MakeEdge(from, to).Edge());
    } else {
      const gp_Circ circle = circle_at({side.center(), side.radius()}, z, side.bulge);
      builder.Add(wire, BRepBuilderAPI_MakeEdge(circle, from, to).Edge());
    }
  }
  return wire;
}

/// One for each connected piece.
std::vector<TopoDS_Shape> faces_at(const Region& region, double z) {
  const auto outlines =
      std::ranges::count_if(region, [](const Loop& it) { return area_of(it) > 0; });
  std::vector<TopoDS_Shape> faces;
  for (const Region& piece :
       outlines == 1 ? std::vector(1, region) : clipped(region, Boolean::unite, {})) {
    BRepBuilderAPI_MakeFace face(gp_Pln(gp_Pnt(0, 0, z), gp::DZ()));
    for (const Loop& loop : piece) face.Add(wire_of(loop, z));
    faces.push_back(face.Face());
  }
  return faces;
}

std::vector<TopoDS_Shape> prisms_of(const Region& region, double from, double height) {
  std::vector<TopoDS_Shape> prisms = faces_at(region, from);
  for (TopoDS_Shape& it : prisms) it = BRepPrimAPI_MakePrism(it, gp_Vec(0, 0, height)).Shape();
  return prisms;
}

TopoDS_Shape one_shape(const std::vector<TopoDS_Shape>& shapes) {
  return shapes.size() == 1 ? shapes.front() : compound(shapes);
}

TopoDS_Shape solid_of(const Profile& profile, double thickness) {
  TopoDS_Shape blank = one_shape(prisms_of(profile.region, 0, thickness));
  TopTools_ListOfShape blanks, tools;
  for (const Pocket& pocket : profile.pockets) {
    if (pocket.depth < shortest_edge) continue;
    // A tool that stands out of the side leaves no doubt there.
    const double from = pocket.side == Pocket::Side::top ? thickness - pocket.depth : -thickness;
    for (const auto& tool : prisms_of(pocket.region, from, pocket.depth + thickness)) {
      tools.Append(tool);
    }
  }
  if (tools.IsEmpty()) return blank;
  blanks.Append(blank);
  BRepAlgoAPI_Cut cut;
  cut.SetArguments(blanks);
  cut.SetTools(tools);
  cut.SetFuzzyValue(shortest_edge);
  cut.Build();
  if (cut.HasErrors())
    throw OutputError("OpenCASCADE cannot cut a part's pockets; write DXF instead");
  return one_shape(parts_of<TopoDS_Shape>(cut.Shape(), TopAbs_SOLID));
}

}  // namespace
}  // namespace profiling

TopoDS_Shape make_shape(const Profile& profile, std::optional<double> thickness) {
  return or_throw("a profile cannot be made a shape", [&] {
    return thickness ? profiling::solid_of(profile, *thickness)
                     : profiling::one_shape(profiling::faces_at(profile.region, 0));
  });
}

}  // namespace orbpack
