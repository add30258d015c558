#include "output/report/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "output/report/page.h"
#include "output/report/svg.h"

namespace orbpack::report {
namespace {

constexpr const char* grid_line = R"(fill="none" stroke="#ccc" stroke-width="0.12")";
constexpr double tick_size = 2.3;

/// The round numbers from `low` to `high`: three to six of them.
std::vector<double> ticks(double low, double high) {
  const double rough = (high - low) / 6;
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
  const double first = std::ceil(low / step);
  std::vector<double> values;
  for (int i = 0; i < 7 && (first + i) * step <= high * (1 + 1e-12); ++i) {
    values.push_back((first + i) * step + 0.0);
  }
  return values;
}

/// A pair of scales that shows a range of values in an area of the page.
class Chart {
 public:
  Chart(const Area& area, const Area& values)
      : area_(area), plot_(area.min() + Point(9, 8), area.max() - Point(4, 9)), values_(values) {}

  Point place(double x, double y) const {
    const Point share = (Point(x, y) - values_.min()).cwiseQuotient(values_.sizes());
    return plot_.min() + Point(share.x(), 1 - share.y()).cwiseProduct(plot_.sizes());
  }

  std::string draw(std::string_view id, std::string_view title, std::string_view across,
                   const std::string& content) const {
    const auto line = [](const Point& from, const Point& to) {
      return "M" + coordinates(from) + " " + coordinates(to);
    };
    const Point& low = values_.min();
    const Point& high = values_.max();
    std::string grid;
    std::string axes = line(plot_.min(), place(low.x(), low.y())) + " " + coordinates(plot_.max());
    std::string labels;
    for (const double y : ticks(low.y(), high.y())) {
      grid += line(place(low.x(), y), place(high.x(), y));
      labels += text(place(low.x(), y) + Point(-1, 0.8), fmt::format("{:.6g}", y),
                     {.size = tick_size, .attributes = R"(text-anchor="end")"});
    }
    for (const double x : ticks(low.x(), high.x())) {
      const Point foot = place(x, low.y());
      axes += line(foot, foot + Point(0, 0.8));
      labels += text(foot + Point(0, 3.3), fmt::format("{:.6g}", x),
                     {.size = tick_size, .attributes = centered});
    }
    labels += text({plot_.center().x(), area_.max().y() - 2}, across,
                   {.size = 2.6, .attributes = centered});
    labels += text({plot_.center().x(), area_.min().y() + 5.5}, title,
                   {.size = 2.8, .attributes = R"(font-weight="bold" text-anchor="middle")"});
    return fmt::format("<g id=\"{}\">\n", id) + path(grid, grid_line) + content +
           path(axes, thin_line) + labels + "</g>\n";
  }

 private:
  Area area_;
  Area plot_;
  Area values_;
};

/// That of a range, or for exact sizes as much as keeps their bars apart.
double bar_width(std::span<const SizeClass> classes) {
  if (classes.front().greatest > classes.front().least) {
    return classes.front().greatest - classes.front().least;
  }
  const double span = classes.back().greatest - classes.front().least;
  double width = span / 8;
  for (std::size_t i = 1; i < classes.size(); ++i) {
    width = std::min(width, 0.8 * (classes[i].least - classes[i - 1].least));
  }
  return std::max(width, span / 80);
}

}  // namespace

std::string size_histogram(const SizeColors& sizes, const Area& area) {
  const std::vector<SizeClass>& classes = sizes.classes();
  const double width = bar_width(classes);
  if (!(width > 0)) return "";
  const double tallest = std::ranges::max(classes, {}, &SizeClass::share).share;
  const Chart chart(area, {Point(classes.front().least - width, 0),
                           Point(classes.back().greatest + width, 105 * tallest)});
  std::string bars;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    const double middle = (classes[i].least + classes[i].greatest) / 2;
    const Point top = chart.place(middle - width / 2, 100 * classes[i].share);
    const Point size = chart.place(middle + width / 2, 0) - top;
    bars += fmt::format(
        "<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" fill=\"{}\"/>\n",
        top.x(), top.y(), size.x(), size.y(), sizes.text(i));
  }
  return chart.draw("Sizes", "Share of the volume, %", "diameter, mm", bars);
}

std::string porosity_chart(std::span<const PorosityAt> profile, const Area& area) {
  if (!(profile.back().distance > 0)) return "";
  const Chart chart(area, {Point(0, 0), Point(profile.back().distance, 100)});
  std::string curve = "M";
  for (const auto& [distance, porosity] : profile) {
    curve += coordinates(chart.place(distance, 100 * porosity)) + " ";
  }
  return chart.draw("Porosity", "Porosity, %", "distance from the wall, mm",
                    path(curve, R"(fill="none" stroke="#2a62a8" stroke-width="0.35")"));
}

}  // namespace orbpack::report
