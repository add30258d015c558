#include "output/report/balls.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "output/report/svg.h"

namespace orbpack::report {
namespace {

// Pixels across the picture that tells which balls are hidden, and across the picture of a mass.
constexpr double fine_pixels = 1000;
constexpr double coarse_pixels = 250;
// Steps of shade from the farthest ball to the nearest.
constexpr int tones = 12;

/// A ball's color at this tone, from 0 for its shadow to 1 for its highlight.
std::string color(const std::array<double, 3>& own, int tone, double light) {
  const Vec3 body = 255 * Vec3(own.data());
  const Vec3 shadow = 0.37 * body;
  const Vec3 highlight = (0.15 * body).array() + 0.85 * 255;
  const Vec3 lit = light < 0.5 ? Vec3(shadow + 2 * light * (body - shadow))
                               : Vec3(body + (2 * light - 1) * (highlight - body));
  const Eigen::Vector3i rgb = (lit * (0.55 + 0.45 * tone / (tones - 1))).cast<int>();
  return fmt::format("#{:02x}{:02x}{:02x}", rgb.x(), rgb.y(), rgb.z());
}

/// For each pixel of a view, the nearest ball that covers it. Of balls that do not overlap,
/// the one with the nearer center hides the other.
class DepthMap {
 public:
  static constexpr std::size_t nothing = std::numeric_limits<std::size_t>::max();

  DepthMap(const Packing& packing, const View& view, double pixels) {
    const double radius = packing.radius * view.scale;
    Area area;
    for (const Vec3& center : packing.centers) area.extend(view.project(center));
    corner = area.min().array() - radius;
    pixel = (area.sizes().maxCoeff() + 2 * radius) / pixels;
    const Eigen::Array2i size = pixel_at(area.max().array() + radius) + 1;
    owner.setConstant(size.x(), size.y(), nothing);
    nearness.setConstant(size.x(), size.y(), -std::numeric_limits<double>::infinity());
    for (std::size_t ball = 0; ball < packing.centers.size(); ++ball) {
      const Vec3& center = packing.centers[ball];
      cover(ball, view.project(center), packing.radius_of(ball) * view.scale,
            view.nearness(center));
    }
  }

  Point corner;
  double pixel;
  Eigen::Array<std::size_t, Eigen::Dynamic, Eigen::Dynamic> owner;
  Eigen::ArrayXXd nearness;

 private:
  Eigen::Array2i pixel_at(const Point& point) const {
    return ((point - corner) / pixel).cast<int>().array().max(0);
  }

  void cover(std::size_t ball, const Point& center, double radius, double near) {
    const Eigen::Array2i first = pixel_at(center.array() - radius);
    const Eigen::Array2i last = pixel_at(center.array() + radius);
    // However small it is, a ball covers the pixel that it is in.
    const double reach = std::max(radius, 0.71 * pixel);
    for (int y = first.y(); y <= last.y(); ++y) {
      for (int x = first.x(); x <= last.x(); ++x) {
        if (near <= nearness(x, y)) continue;
        const Point middle = corner + pixel * Point(x + 0.5, y + 0.5);
        if ((middle - center).squaredNorm() > reach * reach) continue;
        nearness(x, y) = near;
        owner(x, y) = ball;
      }
    }
  }
};

void sort_back_to_front(std::vector<std::size_t>& balls, const Packing& packing, const View& view) {
  std::ranges::sort(balls, {}, [&](std::size_t ball) {
    return std::pair(view.nearness(packing.centers[ball]), ball);
  });
}

std::vector<std::size_t> visible_balls(const Packing& packing, const View& view) {
  const DepthMap map(packing, view, fine_pixels);
  std::vector<bool> seen(packing.centers.size());
  std::vector<std::size_t> balls;
  for (const std::size_t ball : std::span(map.owner.data(), map.owner.size())) {
    if (ball == DepthMap::nothing || seen[ball]) continue;
    seen[ball] = true;
    balls.push_back(ball);
  }
  sort_back_to_front(balls, packing, view);
  return balls;
}

/// Numbers each pair of a class of size and a tone. Balls in one layer all take the lightest tone.
struct Shading {
  const Packing& packing;
  SizeColors colors;
  double nearest;
  double depth;

  int paint(std::size_t ball, double nearness) const {
    const int tone =
        std::max(0, tones - 1 - static_cast<int>(tones * (nearest - nearness) / depth));
    return tones * static_cast<int>(colors.class_of(packing.radius_of(ball))) + tone;
  }
};

std::string draw_mass(const DepthMap& map, const Shading& shading) {
  const auto paint_at = [&](Eigen::Index x, Eigen::Index y) {
    return map.owner(x, y) == DepthMap::nothing
               ? -1
               : shading.paint(map.owner(x, y), map.nearness(x, y));
  };
  std::vector<std::string> runs(tones * shading.colors.classes().size());
  for (Eigen::Index y = 0; y < map.owner.cols(); ++y) {
    for (Eigen::Index x = 0, end = 0; x < map.owner.rows(); x = end) {
      const int paint = paint_at(x, y);
      while (end < map.owner.rows() && paint_at(end, y) == paint) ++end;
      if (paint >= 0) runs.at(paint) += fmt::format("M{}.5,{}.5h{}", x, y, end - x - 1);
    }
  }
  // The runs are a little larger than their pixels, or the paper would show between them.
  std::string svg = fmt::format(
      "<g transform=\"translate({}) scale({:.6f})\" stroke-width=\"1.4\" "
      "stroke-linecap=\"square\">\n",
      coordinates(map.corner), map.pixel);
  for (int paint = 0; paint < std::ssize(runs); ++paint) {
    const std::string shade = color(shading.colors.color(paint / tones), paint % tones, 0.6);
    svg += path(runs[paint], fmt::format("stroke=\"{}\"", shade));
  }
  return svg + "</g>\n";
}

}  // namespace

std::string ball_definitions(const SizeColors& colors) {
  std::string svg;
  for (int paint = 0; paint < tones * std::ssize(colors.classes()); ++paint) {
    svg += fmt::format(
        R"(<radialGradient id="t{}" cx="0.42" cy="0.4" r="0.62" fx="0.34" fy="0.3">)", paint);
    for (const auto& [offset, light] :
         {std::pair(0.0, 1.0), {0.3, 0.68}, {0.7, 0.45}, {1.0, 0.1}}) {
      svg += fmt::format(R"(<stop offset="{}" stop-color="{}"/>)", offset,
                         color(colors.color(paint / tones), paint % tones, light));
    }
    svg += "</radialGradient>\n";
  }
  return svg;
}

std::string draw_balls(const Packing& packing, const View& view) {
  if (packing.centers.empty()) return "";
  const double radius = packing.radius * view.scale;
  const std::vector<std::size_t> balls = visible_balls(packing, view);
  const double nearest = view.nearness(packing.centers[balls.back()]);
  const double farthest = view.nearness(packing.centers[balls.front()]);
  const Shading shading{packing, SizeColors(packing), nearest, nearest - farthest + 2 * radius};
  if (balls.size() > most_circles) return draw_mass({packing, view, coarse_pixels}, shading);

  std::string svg;
  for (const std::size_t ball : balls) {
    const Point center = view.project(packing.centers[ball]);
    svg += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.4g}\" fill=\"url(#t{})\"/>\n",
                       center.x(), center.y(), packing.radius_of(ball) * view.scale,
                       shading.paint(ball, view.nearness(packing.centers[ball])));
  }
  return svg;
}

std::string draw_copies(const Packing& packing, const View& view, const std::string& id) {
  std::vector<std::size_t> balls(packing.centers.size());
  std::iota(balls.begin(), balls.end(), 0);
  sort_back_to_front(balls, packing, view);
  std::string svg;
  for (const std::size_t ball : balls) {
    svg += fmt::format("<use xlink:href=\"#{}\" transform=\"translate({})\"/>\n", id,
                       coordinates(view.project(packing.centers[ball])));
  }
  return svg;
}

}  // namespace orbpack::report
