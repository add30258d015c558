#include "occ-adapter/space/vessels.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>

#include "occ-adapter/solids.h"
#include "occt/topology.h"

namespace orbpack::testing {
namespace {

using Profile = std::vector<std::pair<double, double>>;  // Radius and height.

BRepBuilderAPI_MakePolygon polyline(const Profile& profile) {
  BRepBuilderAPI_MakePolygon line;
  for (const auto& [r, z] : profile) line.Add(gp_Pnt(r, 0, z));
  return line;
}

TopoDS_Shape turned(const Profile& profile) {
  auto outline = polyline(profile);
  outline.Close();
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(outline.Wire(), true), gp::OZ());
}

TopoDS_Shape spun(const Profile& profile) {
  return BRepPrimAPI_MakeRevol(polyline(profile).Wire(), gp::OZ());
}

TopoDS_Shape less(const TopoDS_Shape& a, const TopoDS_Shape& b) { return BRepAlgoAPI_Cut(a, b); }
TopoDS_Shape plus(const TopoDS_Shape& a, const TopoDS_Shape& b) { return BRepAlgoAPI_Fuse(a, b); }
TopoDS_Shape upright(double radius, double from, double to) {
  return shaft({0, 0, from}, {0, 0, to}, radius);
}
TopoDS_Shape hoop(const Vec3& center, const Vec3& axis, double radius, double tube) {
  return BRepPrimAPI_MakeTorus(gp_Ax2(to_point(center), to_point(axis).XYZ()), radius, tube);
}
TestVessel hollowed(const TopoDS_Shape& outer, const TopoDS_Shape& inner) {
  return {less(outer, inner), inner};
}

TestVessel flanged_pipe() {
  TopoDS_Shape outer = plus(upright(24, 0, 120), upright(45, 0, 8));
  for (const double x : {-35, 35}) outer = less(outer, shaft({x, 0, -1}, {x, 0, 9}, 5));
  return hollowed(outer, upright(20, 0, 120));
}

TestVessel hopper() {
  TopoDS_Shape outer = turned({{0, 0}, {12, 0}, {12, 15}, {52, 60}, {52, 100}, {0, 100}});
  for (const double x : {-55, 49}) outer = plus(outer, block({x, -3, -30}, {x + 6, 3, 80}));
  return hollowed(outer, turned({{0, 0}, {10, 0}, {10, 16}, {50, 61}, {50, 100}, {0, 100}}));
}

TestVessel bottle() {
  return hollowed(turned({{0, 10}, {25, 0}, {35, 0}, {35, 80}, {12, 105}, {12, 130}, {0, 130}}),
                  turned({{0, 13}, {25, 3}, {32, 3}, {32, 79}, {9, 104}, {9, 130}, {0, 130}}));
}

TestVessel mug() {
  const TopoDS_Shape body = less(upright(40, 0, 90), upright(30, 0, 3));
  return hollowed(plus(body, hoop({0, 44, 45}, Vec3::UnitX(), 28, 5)), upright(36, 8, 90));
}

TestVessel stirred_tank() {
  const TopoDS_Shape stirrer = plus(upright(5, 0, 130), block({-35, -2, 20}, {35, 2, 40}));
  return {plus(less(upright(53, -3, 100), upright(50, 0, 100)), stirrer),
          less(upright(50, 0, 100), stirrer)};
}

TestVessel tank_with_nozzle() {
  const Vec3 root(0, 0, 30);
  const Vec3 mouth(20, 55, 45);
  return hollowed(plus(plus(upright(43, -3, 100), upright(70, 95, 100)), shaft(root, mouth, 12)),
                  plus(upright(40, 0, 100), shaft(root, mouth, 10)));
}

TestVessel slanted_cup() {
  const TopoDS_Shape above = shaft({0, 0, 70}, {0, 40, 170}, 200);
  return hollowed(less(upright(33, -3, 120), above), less(upright(30, 0, 120), above));
}

TestVessel notched_cup() {
  return {less(less(upright(33, -3, 60), upright(30, 0, 60)), block({-5, 0, 55}, {5, 40, 70})),
          upright(30, 0, 55)};
}

TestVessel ice_tray() {
  const TopoDS_Shape cells =
      compound_of({block({2, 2, 2}, {60, 38, 30}), block({62, 2, 2}, {88, 38, 30}),
                   block({90, 2, 10}, {98, 38, 30})});
  return hollowed(block({0, 0, 0}, {100, 40, 30}), cells);
}

}  // namespace

TopoDS_Shape shaft(const Vec3& from, const Vec3& to, double radius) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2(to_point(from), to_point(to - from).XYZ()), radius,
                                  (to - from).norm());
}

TopoDS_Shape block(const Vec3& low, const Vec3& high) {
  return BRepPrimAPI_MakeBox(to_point(low), to_point(high));
}

const std::map<std::string, std::function<TestVessel()>>& test_vessels() {
  static const std::map<std::string, std::function<TestVessel()>> vessels = {
      {"cup", [] { return hollowed(upright(42, 0, 100), upright(40, 2, 100)); }},
      {"pipe", flanged_pipe},
      {"hopper", hopper},
      {"bottle", bottle},
      {"mug", mug},
      {"stirred_tank", stirred_tank},
      {"tank_with_nozzle", tank_with_nozzle},
      {"slanted_cup", slanted_cup},
      {"notched_cup", notched_cup},
      {"ice_tray", ice_tray},
      {"sealed_tank",
       [] {
         return hollowed(block({-40, -40, -5}, {40, 40, 65}), upright(30, 0, 60));
       }},
      {"thermos",
       [] {
         return hollowed(less(upright(50, 0, 100), less(upright(48, 2, 98), upright(42, 8, 100))),
                         upright(40, 10, 100));
       }},
      {"sheet_funnel",
       [] {
         return TestVessel{spun({{8, 0}, {8, 20}, {50, 80}}),
                           turned({{0, 0}, {8, 0}, {8, 20}, {50, 80}, {0, 80}})};
       }},
      {"sheet_pot_with_drain_and_turned_lip",
       [] {
         return TestVessel{spun({{5, 0}, {30, 0}, {40, 60}, {46, 60}, {46, 56}}),
                           turned({{0, 0}, {30, 0}, {40, 60}, {0, 60}})};
       }},
  };
  return vessels;
}

}  // namespace orbpack::testing
