#include "occ-adapter/solids.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <gp_Elips.hxx>

#include "occt/topology.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

using Shape = TopoDS_Shape;

Shape box(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high); }
Shape cube() { return box({-5, -5, -5}, {5, 5, 5}); }
Shape ball(const gp_Pnt& center, double radius) { return BRepPrimAPI_MakeSphere(center, radius); }
Shape rod(const gp_Ax2& base, double radius, double length) {
  return BRepPrimAPI_MakeCylinder(base, radius, length);
}
Shape cut(const Shape& a, const Shape& b) { return BRepAlgoAPI_Cut(a, b); }
Shape fuse(const Shape& a, const Shape& b) { return BRepAlgoAPI_Fuse(a, b); }
Shape ellipsoid() { return make_solid(*make_ellipsoid({5, 3.5, 4})); }

Shape filleted(const Shape& shape, double radius) {
  BRepFilletAPI_MakeFillet fillet(shape);
  for (const auto& edge : parts_of<TopoDS_Edge>(shape, TopAbs_EDGE)) fillet.Add(radius, edge);
  return fillet;
}

/// A face whose outline is one B-spline edge, closed on its first pole.
Shape spline_face(std::vector<gp_Pnt> poles, int degree) {
  poles.push_back(poles[0]);
  const int count = static_cast<int>(poles.size());
  TColStd_Array1OfReal knots(0, count - degree);
  TColStd_Array1OfInteger repeats(0, count - degree);
  for (int i = 0; i <= count - degree; ++i) {
    knots(i) = i;
    repeats(i) = i == 0 || i == count - degree ? degree + 1 : 1;
  }
  const Handle(Geom_Curve) curve =
      new Geom_BSplineCurve(TColgp_Array1OfPnt(poles[0], 1, count), knots, repeats, degree);
  return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(curve)), true);
}

Shape loft() {
  BRepOffsetAPI_ThruSections sections(true);
  sections.CheckCompatibility(false);  // OpenCASCADE 7.8 would reverse the last section.
  for (const auto& [z, major] : {std::pair{0.0, 4.0}, {4.0, 2.2}, {9.0, 5.0}}) {
    const gp_Elips section(gp_Ax2({z / 4, 0, z}, gp::DZ(), {1, z / 9, 0}), major, 2);
    sections.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(section)));
  }
  return sections;
}

Shape dumbbell() {
  return fuse(fuse(ball({0, 0, -5}, 3), rod({{0, 0, -5}, gp::DZ()}, 0.5, 10)), ball({0, 0, 5}, 3));
}

Shape notched_cube() { return cut(cube(), box({0, 0, 0}, {6, 6, 6})); }

}  // namespace

const std::map<std::string, std::function<Shape()>>& test_solids() {
  static const std::vector<gp_Pnt> kidney{{1, 0, 0}, {6, 0, 0}, {6, 0, 6},
                                          {4, 0, 6}, {3, 0, 2}, {1, 0, 5}};
  static const std::map<std::string, std::function<Shape()>> all{
      {"cube", cube},
      {"cylinder", [] { return rod(gp::XOY(), 4, 9); }},
      {"ellipsoid", ellipsoid},
      {"cone", []() -> Shape { return BRepPrimAPI_MakeCone(4, 0, 9); }},
      {"torus", []() -> Shape { return BRepPrimAPI_MakeTorus(4, 1.5); }},
      {"half_ellipsoid",
       [] {
         return cut(ellipsoid(), box({-6, -6, -6}, {6, 6, 0}));
       }},
      {"block_with_void",
       [] {
         return cut(cube(), ball({1, 0, 0}, 3));
       }},
      {"thin_shell", [] { return cut(ball({}, 5), ball({}, 4.5)); }},
      {"dumbbell", dumbbell},
      {"notched_cube", notched_cube},
      {"countersunk_cube", [] { return cut(cube(), BRepPrimAPI_MakeCone(0, 4, 6)); }},
      {"filleted_cube", [] { return filleted(cube(), 2); }},
      {"crossed_rods",
       [] {
         return fuse(rod(gp::XOY(), 3, 10), rod({{-5, 0.5, 5}, gp::DX()}, 2, 10));
       }},
      {"revolved_spline",
       []() -> Shape { return BRepPrimAPI_MakeRevol(spline_face(kidney, 3), gp::OZ()); }},
      {"creased_prism",
       []() -> Shape { return BRepPrimAPI_MakePrism(spline_face(kidney, 1), gp_Vec(0, 6, 0)); }},
      {"loft", loft},
  };
  return all;
}

Shape test_solid(const std::string& name) { return test_solids().at(name)(); }

Shape as_b_splines(const Shape& shape) { return BRepBuilderAPI_NurbsConvert(shape, true); }

Shape askew(const Shape& shape) {
  gp_Trsf move;
  move.SetRotation({{30, -20, 10}, {1, 2, 3}}, 0.7);
  return shape.Moved(move);
}

Shape compound_of(const std::vector<Shape>& shapes) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const Shape& shape : shapes) BRep_Builder().Add(compound, shape);
  return compound;
}

std::shared_ptr<const Container> container_of(const Shape& shape, Recognition recognition) {
  return make_container(bodies_of(shape).at(0), recognition);
}

}  // namespace orbpack::testing
