#pragma once

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <TopExp_Explorer.hxx>
#include <random>

#include "orbpack/profile.h"

// Flat solids, made as a designer would make them: by taking tools from a block.

namespace orbpack::testing::joinery {

inline TopoDS_Shape block(const Vec3& low, const Vec3& high) {
  return BRepPrimAPI_MakeBox({low.x(), low.y(), low.z()}, gp_Pnt(high.x(), high.y(), high.z()));
}

inline TopoDS_Shape polygon_face(const std::vector<Vec3>& corners) {
  BRepBuilderAPI_MakePolygon polygon;
  for (const Vec3& x : corners) polygon.Add({x.x(), x.y(), x.z()});
  polygon.Close();
  return BRepBuilderAPI_MakeFace(polygon.Wire()).Shape();
}

inline TopoDS_Shape extruded(const std::vector<Vec3>& corners, const Vec3& way) {
  return BRepPrimAPI_MakePrism(polygon_face(corners), gp_Vec(way.x(), way.y(), way.z()));
}

/// Turned about an upright axis. The steps are radii with their heights.
inline TopoDS_Shape turned(const Vec2& center, const std::vector<Vec2>& steps) {
  std::vector<Vec3> corners;
  if (steps.front().x() > 0) corners.emplace_back(center.x(), center.y(), steps.front().y());
  for (const Vec2& step : steps) corners.emplace_back(center.x() + step.x(), center.y(), step.y());
  corners.emplace_back(center.x(), center.y(), steps.back().y());
  return BRepPrimAPI_MakeRevol(polygon_face(corners), {{center.x(), center.y(), 0}, gp::DZ()});
}

inline TopoDS_Shape less(const TopoDS_Shape& solid, const std::vector<TopoDS_Shape>& tools) {
  TopTools_ListOfShape solids, all;
  solids.Append(solid);
  for (const TopoDS_Shape& tool : tools) all.Append(tool);
  BRepAlgoAPI_Cut cut;
  cut.SetArguments(solids);
  cut.SetTools(all);
  cut.Build();
  return TopExp_Explorer(cut.Shape(), TopAbs_SOLID).Current();
}

/// A copy that shares nothing with the shape. The pose may mirror.
inline TopoDS_Shape posed(const Pose& pose, const TopoDS_Shape& shape) {
  gp_Trsf move;
  move.SetValues(pose(0, 0), pose(0, 1), pose(0, 2), pose(0, 3), pose(1, 0), pose(1, 1), pose(1, 2),
                 pose(1, 3), pose(2, 0), pose(2, 1), pose(2, 2), pose(2, 3));
  return BRepBuilderAPI_Transform(shape, move, true);
}

/// A panel with a notch, a round corner, holes, pockets and a worked edge, in any pose. It is never
/// its own mirror image, and has its pockets on one side.
class RandomPanel {
 public:
  explicit RandomPanel(std::mt19937_64& random) : random_(random) {
    thickness = between(3, 20);
    const int columns = 2 + one_of(3), rows = 1 + one_of(2);
    size_ = cell * Vec2(columns + 1 + between(0, 1), rows + 1);
    add_outline();
    add_pocket({between(0.5, 0.6) * cell, -1}, {0.7 * cell, 0.4 * cell});
    for (int i = 0; i < columns; ++i) {
      for (int j = 0; j < rows; ++j) add_hole(cell * Vec2(i + 1, j + 1) + Vec2(between(-3, 3), 0));
    }
    add_edge();
    const Eigen::Vector4d turn(between(-1, 1), between(-1, 1), between(-1, 1), between(-1, 1));
    pose = Eigen::Translation3d(between(-900, 900), between(-900, 900), between(-900, 900)) *
           Eigen::Quaterniond(turn.normalized());
    solid = posed(pose, less(block({0, 0, 0}, {size_.x(), size_.y(), thickness}), tools_));
  }

  double thickness = 0;
  Profile profile;  ///< As designed.
  Pose pose;        ///< From the profile to the solid.
  TopoDS_Shape solid;

 private:
  static constexpr double cell = 60;  // Each hole has a square of its own.

  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }
  int one_of(int count) { return std::uniform_int_distribution(0, count - 1)(random_); }

  void add_outline() {
    const Vec2 notch(between(5, 20), between(5, 20));
    const double radius = between(5, 20);
    const Vec2 center(radius, size_.y() - radius);
    profile.region = {{{{0, notch.y()}},
                       {notch},
                       {{notch.x(), 0}},
                       {{size_.x(), 0}},
                       {size_},
                       {{radius, size_.y()}, std::sqrt(2) - 1},
                       {{0, center.y()}}}};
    tools_.push_back(block({-1, -1, -1}, {notch.x(), notch.y(), thickness + 1}));
    tools_.push_back(less(block({-1, center.y(), -1}, {radius, size_.y() + 1, thickness + 1}),
                          {turned(center, {{radius, -2}, {radius, thickness + 2}})}));
  }

  void add_pocket(const Vec2& low, const Vec2& high) {
    const double depth = between(0.2, 0.7) * thickness;
    tools_.push_back(block({low.x(), low.y(), thickness - depth}, {high.x(), high.y(), 99}));
    profile.pockets.push_back({{rectangle_loop({low.cwiseMax(0), high})}, depth});
  }

  void add_hole(const Vec2& at) {
    const double narrow = between(1, 8), wide = narrow + between(1, 8);
    const double depth = between(0.2, 0.6) * thickness, floor = thickness - depth;
    const Loop hole = reversed(circle_loop(at, narrow));
    switch (one_of(6)) {
      case 0:  // Plain.
        tools_.push_back(turned(at, {{narrow, -1}, {narrow, 99}}));
        profile.region.push_back(hole);
        break;
      case 1:  // Countersunk.
        tools_.push_back(turned(at, {{narrow, -1}, {narrow, floor}, {wide, thickness + 0.1}}));
        profile.region.push_back(hole);
        break;
      case 2:  // Counterbored.
        tools_.push_back(turned(at, {{narrow, -1}, {narrow, floor}, {wide, floor}, {wide, 99}}));
        profile.region.push_back(hole);
        profile.pockets.push_back({{circle_loop(at, wide), hole}, depth});
        break;
      case 3:  // Blind, with a drill's point.
        tools_.push_back(turned(at, {{0, floor / 2}, {narrow, floor}, {narrow, 99}}));
        profile.pockets.push_back({{circle_loop(at, narrow)}, depth});
        break;
      case 4:
        add_pocket(at - Vec2(narrow, wide), at + Vec2(wide, narrow));
        break;
      default:  // A window.
        tools_.push_back(block({at.x() - wide, at.y(), -1}, {at.x(), at.y() + narrow, 99}));
        profile.region.push_back(
            reversed(rectangle_loop({at - Vec2(wide, 0), at + Vec2(0, narrow)})));
    }
  }

  /// A chamfer or a mitre on the right edge, from either side.
  void add_edge() {
    const double height = (one_of(2) == 0 ? 1 : between(0.1, 0.8)) * thickness;
    const double reach = between(1, 18), x = size_.x();
    const bool on_top = one_of(2) == 0;
    const double side = on_top ? thickness : 0, foot = on_top ? thickness - height : height;
    tools_.push_back(
        extruded({{x, -1, foot}, {x, -1, side}, {x - reach, -1, side}}, {0, size_.y() + 2, 0}));
  }

  std::mt19937_64& random_;
  Vec2 size_;
  std::vector<TopoDS_Shape> tools_;
};

}  // namespace orbpack::testing::joinery
