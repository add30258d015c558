#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "output/report/outline.h"

// What the reports in SVG share: an A4 page with views at the left and a panel at the right.

namespace orbpack::report {

inline constexpr const char* thin_line = R"(fill="none" stroke="#222" stroke-width="0.18")";
inline constexpr const char* thick_line = R"(fill="none" stroke="#222" stroke-width="0.35")";
inline constexpr const char* hidden_line =
    R"(fill="none" stroke="#777" stroke-width="0.18" stroke-dasharray="1.2 0.8")";
inline constexpr const char* centered = R"(text-anchor="middle")";
inline constexpr const char* muted = R"(fill="#555")";

// The layout of the page, which lies on its side, in millimetres.
inline const Area frame(Point(8, 8), Point(289, 202));
inline const Area panel(Point(176, 8), Point(289, 202));
inline constexpr double padding = 5;
inline constexpr double row_height = 5.2;

/// Labels and values, in the order of their rows.
using Rows = std::vector<std::pair<std::string, std::string>>;

/// The container and what is in it, ready to be drawn from any side.
class Scene {
 public:
  /// Draws the content of the view with this name.
  using Content = std::function<std::string(const std::string& name, const View& view)>;

  /// With `clipped`, what reaches beyond the container's contour is left out.
  Scene(const Body& container, Content content, bool clipped = false);
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  const Mesh& wall() const { return wall_; }
  std::string draw(const std::string& name, const View& view) const;

 private:
  Mesh wall_;
  Outliner outliner_{wall_};
  Content content_;
  bool clipped_;
};

/// The part of the container that is used: up to `length` from its low end along an axis.
struct Used {
  int axis;
  double length;
};

/// A view with the container's dimensions, and the used length if that runs across the view.
/// The container has this size along the view's two directions, about its focus.
std::string dimensioned_view(const Scene& scene, const std::string& name, const View& view,
                             const Point& size, const std::optional<Used>& used);

/// The front view, with the top view above it and the right view beside it.
std::string three_views(const Scene& scene, const Bounds& bounds, const std::string& caveat,
                        const std::optional<Used>& used = {});

/// A view from above the front right corner.
std::string shaded_view(const Scene& scene, const Bounds& bounds, const Area& room);

/// The largest round scale, such as 1:2.5 or 40:1, that is at most `limit`.
double round_scale(double limit);
/// "1:2.5".
std::string scale_text(double scale);
/// Small print, from `at` on.
std::string footnote(const Point& at, const std::string& note);

std::string rectangle(const Area& area);

/// The height that `figure_table` likes for so many rows.
double table_height(std::size_t rows);
std::string figure_table(const std::string& title, const Rows& figures, const Area& area);

void write_page(std::ostream& out, const std::string& title, const std::string& definitions,
                const std::string& content);

}  // namespace orbpack::report
