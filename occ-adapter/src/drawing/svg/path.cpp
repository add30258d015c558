#include "drawing/svg/path.h"

#include <array>
#include <numbers>

#include "drawing/curves/spline.h"
#include "drawing/svg/values.h"

namespace orbpack::drawing {
namespace {

class PathPlot {
 public:
  PathPlot(Plotter& plotter, std::string_view data, bool is_fill)
      : plotter_(plotter), scanner_(data), is_fill_(is_fill) {}

  bool run() {
    char command = 0;
    while (!scanner_.rest().empty()) {
      if (scanner_.rest()[0] >= 'A') command = scanner_.letter();
      is_relative_ = command >= 'a';
      const char name = is_relative_ ? command - 'a' + 'A' : command;
      if (!read_arguments(name)) break;
      draw(name);
      before_ = name;
      if (name == 'M') --command;  // More pairs are lines.
      if (name == 'Z') command = 0;
      if (scanner_.rest().empty()) is_whole_ = true;
    }
    plotter_.end_curve(is_fill_);
    return is_whole_;
  }

 private:
  bool read_arguments(char name) {
    constexpr std::string_view names = "ZHVMLTSQCA";
    constexpr std::array counts = {0, 1, 1, 2, 2, 2, 4, 4, 6, 7};
    const std::size_t kind = names.find(name);
    if (kind == std::string_view::npos) return false;
    for (int k = 0; k < counts[kind]; ++k) {
      // An arc's flags are one digit each, and need nothing after them.
      const bool is_flag = name == 'A' && (k == 3 || k == 4) && !scanner_.rest().empty() &&
                           !scanner_.rest().substr(1).starts_with(".0 ");
      const std::optional<double> value = is_flag ? scanner_.letter() - '0' : scanner_.number();
      if (!value) return false;
      arguments_[k] = *value;
    }
    return true;
  }

  Vec3 point(int k) const {
    return Vec3(arguments_[k], arguments_[k + 1], 0) + (is_relative_ ? at_ : Vec3::Zero());
  }

  /// The first control point of a curve that goes on smoothly from one of these commands.
  Vec3 mirrored_control(char plain, char smooth) const {
    return before_ == plain || before_ == smooth ? Vec3(2 * at_ - control_) : at_;
  }

  void draw(char name) {
    switch (name) {
      case 'M':
        plotter_.end_curve(is_fill_);
        at_ = start_ = point(0);
        return;
      case 'Z':
        plotter_.end_curve(true);
        at_ = start_;
        return;
      case 'H':
        return line({arguments_[0] + (is_relative_ ? at_.x() : 0), at_.y(), 0});
      case 'V':
        return line({at_.x(), arguments_[0] + (is_relative_ ? at_.y() : 0), 0});
      case 'C':
        return cubic(point(0), point(2), point(4));
      case 'S':
        return cubic(mirrored_control('C', 'S'), point(0), point(2));
      case 'Q':
        return quadratic(point(0), point(2));
      case 'T':
        return quadratic(mirrored_control('Q', 'T'), point(0));
      case 'A':
        return arc(point(5));
      default:
        return line(point(0));
    }
  }

  void line(const Vec3& to) {
    plotter_.line_to(at_);
    plotter_.line_to(to);
    at_ = to;
  }

  void cubic(const Vec3& first, const Vec3& second, const Vec3& to) {
    plot_bezier(plotter_, {at_, first, second, to});
    control_ = second;
    at_ = to;
  }

  void quadratic(const Vec3& control, const Vec3& to) {
    cubic((at_ + 2 * control) / 3, (to + 2 * control) / 3, to);
    control_ = control;
  }

  /// The center is found where the ellipse is the unit circle (SVG 1.1, F.6.5 and F.6.6).
  void arc(const Vec3& to) {
    constexpr double pi = std::numbers::pi;
    const Vec2 radii = Vec2(arguments_[0], arguments_[1]).cwiseAbs();
    if (radii.minCoeff() == 0 || to == at_) return line(to);
    Eigen::Matrix2d axes = Eigen::Rotation2Dd(arguments_[2] * pi / 180) * radii.asDiagonal();
    Vec2 half_chord = axes.inverse() * (to - at_).head<2>() / 2;
    constexpr double straight = 1e-7;
    if (half_chord.norm() < straight && arguments_[3] == 0) return line(to);
    const double too_short = std::max(half_chord.norm(), 1.0);
    axes *= too_short;
    half_chord /= too_short;

    const double small_sweep = 2 * std::asin(std::min(half_chord.norm(), 1.0));
    const double sweep =
        (arguments_[3] != 0 ? 2 * pi - small_sweep : small_sweep) * (arguments_[4] != 0 ? 1 : -1);
    const Vec2 from_center = -half_chord - left_of(half_chord) / std::tan(sweep / 2);
    const auto in_space = [&](const Vec2& v) { return Vec3(axes.row(0) * v, axes.row(1) * v, 0); };
    const Vec3 u = in_space(from_center);
    plotter_.ellipse({at_ - u, u, in_space(left_of(from_center))}, 0, sweep);
    plotter_.line_to(to);
    at_ = to;
  }

  Plotter& plotter_;
  Scanner scanner_;
  bool is_fill_;
  bool is_whole_ = scanner_.rest().empty();
  bool is_relative_ = false;
  char before_ = 0;
  std::array<double, 7> arguments_ = {};
  Vec3 at_ = Vec3::Zero();
  Vec3 start_ = Vec3::Zero();
  Vec3 control_ = Vec3::Zero();
};

}  // namespace

bool plot_path(Plotter& plotter, std::string_view data, bool is_fill) {
  return PathPlot(plotter, data, is_fill).run();
}

}  // namespace orbpack::drawing
