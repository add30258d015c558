#pragma once

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <TopoDS_Shape.hxx>

// Solids that are thin in part or all over, where a crystal is a poor packing.

namespace orbpack::testing::awkward {

using Shape = TopoDS_Shape;

inline Shape block(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high); }
inline Shape sphere(double radius, const gp_Pnt& center = {}) {
  return BRepPrimAPI_MakeSphere(center, radius);
}
inline Shape post(double radius, double height, const gp_Pnt& foot = {}) {
  return BRepPrimAPI_MakeCylinder({foot, gp::DZ()}, radius, height);
}
inline Shape operator-(const Shape& a, const Shape& b) { return BRepAlgoAPI_Cut(a, b); }
inline Shape operator+(const Shape& a, const Shape& b) { return BRepAlgoAPI_Fuse(a, b); }

inline Shape tube(double inner, double outer, double height) {
  return post(outer, height) - post(inner, height);
}
inline Shape shell(double inner, double outer) { return sphere(outer) - sphere(inner); }
inline Shape ring(double radius, double thickness) {
  return BRepPrimAPI_MakeTorus(radius, thickness / 2);
}

/// The walls and the floor of an open box.
inline Shape tray() { return block({}, {90, 60, 25}) - block({5, 5, 5}, {85, 55, 30}); }

/// A thick base with four thin ribs.
inline Shape ribbed() {
  Shape shape = block({}, {60, 40, 16});
  for (const double x : {4.0, 20.0, 36.0, 52.0}) shape = shape + block({x, 0, 16}, {x + 4, 40, 46});
  return shape;
}

inline Shape funnel() {
  return Shape(BRepPrimAPI_MakeCone(8, 40, 50)) - BRepPrimAPI_MakeCone(3, 34, 50);
}

/// Two unlike balls on a rod that few balls can pass.
inline Shape dumbbell() { return sphere(20) + post(4, 50) + sphere(13, {0, 0, 50}); }

inline Shape flanged_pipe() { return post(14, 70) + post(35, 8) - post(9, 70); }

inline Shape drilled_plate() {
  Shape shape = block({}, {100, 70, 12});
  for (const double x : {18.0, 50.0, 82.0}) {
    shape = shape - post(9, 12, {x, 20, 0}) - post(6, 12, {x, 52, 0});
  }
  return shape;
}

/// The space between a cube and a ball that all but touches its faces.
inline Shape corners() { return block({-30, -30, -30}, {30, 30, 30}) - sphere(28); }

}  // namespace orbpack::testing::awkward
