#pragma once

#include <functional>
#include <map>

#include "drawing/curves/drawing.h"

namespace orbpack::drawing {

using Transform = Eigen::Affine3d;

/// The points center + u cos t + v sin t.
struct Ellipse {
  Vec3 center, u, v;

  Vec3 operator()(double t) const { return center + std::cos(t) * u + std::sin(t) * v; }
};

/// Makes a Drawing of what a parser finds, and keeps it within the limits. Throws InputError.
class Plotter {
 public:
  explicit Plotter(std::size_t limit) : limit_(limit) {}

  /// For the curves that follow. The page is the xy plane, and shows them from above.
  void select(const Transform& to_page, const Pen& pen, std::size_t group);
  std::size_t new_group(std::string name);

  // Each of these goes on with the curve, by a line if it starts elsewhere, or else begins one.
  void line_to(const Vec3& x);
  /// An arc about z, with a bulge as in Vertex.
  void arc_to(const Vec3& x, double bulge);
  void ellipse(const Ellipse& whole, double start, double sweep);
  /// A curve that is smooth from one parameter to the other.
  void trace(const std::function<Vec3(double)>& curve, double from, double to);
  void end_curve(bool closed);

  void text(const Vec3& x);

  /// Counts toward the limit.
  void spend(double items);

  Drawing& drawing() { return drawing_; }
  /// Enough points of each curve to tell its plane. Their z is the height above the page.
  const std::vector<std::vector<Vec3>>& skeletons() const { return skeletons_; }

 private:
  Vec2 on_page(const Vec3& x) const;
  /// The same, and it becomes a point of the skeleton.
  Vec2 visit(const Vec3& x);
  void add_vertex(const Vec2& x, double bulge_before = 0);
  void sample(const std::function<Vec3(double)>& curve, double from, double to, double tolerance,
              int levels);
  void fit_samples(bool closed = false);

  Drawing drawing_;
  std::vector<std::vector<Vec3>> skeletons_;
  std::map<Pen, std::size_t> pen_numbers_;
  std::size_t limit_;
  double spent_ = 0;

  Transform to_page_ = Transform::Identity();
  Curve curve_;
  std::vector<Vec3> skeleton_;
  std::vector<Vec2> samples_;  ///< Of what follows the curve's last vertex and is not yet fitted.
  Vec3 last_ = Vec3::Zero();   ///< Where the curve has come to, before the transform.
};

}  // namespace orbpack::drawing
