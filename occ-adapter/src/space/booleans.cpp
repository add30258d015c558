#include "space/booleans.h"

#include <BOPAlgo_BOP.hxx>
#include <BOPAlgo_MakerVolume.hxx>
#include <BRepPrimAPI_MakeBox.hxx>

#include "occt/topology.h"

namespace orbpack::space {
namespace {

Shapes solids_from(BOPAlgo_Builder& algorithm, std::span<const TopoDS_Shape> arguments) {
  try {
    for (const TopoDS_Shape& shape : arguments) algorithm.AddArgument(shape);
    algorithm.SetNonDestructive(true);
    algorithm.SetToFillHistory(false);
    algorithm.Perform();
  } catch (const Standard_Failure&) {
    return {};
  }
  if (algorithm.HasErrors()) return {};
  return parts_of<TopoDS_Shape>(algorithm.Shape(), TopAbs_SOLID);
}

Shapes operate(BOPAlgo_Operation operation, std::span<const TopoDS_Shape> solids,
               std::span<const TopoDS_Shape> tools) {
  BOPAlgo_BOP algorithm;
  algorithm.SetOperation(operation);
  for (const TopoDS_Shape& tool : tools) algorithm.AddTool(tool);
  return solids_from(algorithm, solids);
}

}  // namespace

Shapes fuse(const Shapes& solids) {
  if (solids.size() < 2) return solids;
  return operate(BOPAlgo_FUSE, std::span(solids).first(1), std::span(solids).subspan(1));
}

Shapes cut(const Shapes& solids, const Shapes& tools) {
  return operate(BOPAlgo_CUT, solids, tools);
}

Shapes intersect(const TopoDS_Shape& solid, const Bounds& box) {
  const TopoDS_Shape tool = BRepPrimAPI_MakeBox(to_point(box.min()), to_point(box.max())).Shape();
  return operate(BOPAlgo_COMMON, {&solid, 1}, {&tool, 1});
}

Shapes cells(const Shapes& shapes) {
  BOPAlgo_MakerVolume algorithm;
  algorithm.SetAvoidInternalShapes(true);
  return solids_from(algorithm, shapes);
}

Shapes shapes_of(std::span<const Body> bodies) {
  Shapes shapes;
  for (const Body& body : bodies) {
    const auto* shape = std::get_if<TopoDS_Shape>(&body.geometry);
    if (shape == nullptr) return {};
    shapes.push_back(*shape);
  }
  return shapes;
}

TopoDS_Shape together(const Shapes& shapes) {
  return shapes.size() == 1 ? shapes.front() : compound(shapes);
}

}  // namespace orbpack::space
