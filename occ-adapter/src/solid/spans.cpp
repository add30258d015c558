#include "solid/spans.h"

#include <TColStd_Array1OfReal.hxx>
#include <algorithm>
#include <cmath>

namespace orbpack {
namespace {

/// A knot this near to an end or another knot, as a share of the range, makes no span.
constexpr double shortest_span = 1e-9;

template <class FillKnots>
std::vector<double> spans(double first, double last, int count, const FillKnots& fill) {
  TColStd_Array1OfReal knots(1, count + 1);
  knots.Init(first);
  if (count > 1) fill(knots);
  const double least = shortest_span * (last - first);
  std::vector<double> ends{first};
  for (const double knot : knots) {
    if (knot > ends.back() + least && knot < last - least) ends.push_back(knot);
  }
  ends.push_back(last);
  return ends;
}

template <class Curve>
std::vector<double> curve_spans(const Curve& curve) {
  return spans(curve.FirstParameter(), curve.LastParameter(), curve.NbIntervals(GeomAbs_CN),
               [&](auto& knots) { curve.Intervals(knots, GeomAbs_CN); });
}

}  // namespace

std::vector<double> smooth_spans(const Adaptor3d_Curve& curve) { return curve_spans(curve); }
std::vector<double> smooth_spans(const Adaptor2d_Curve2d& curve) { return curve_spans(curve); }

std::vector<double> smooth_u_spans(const Adaptor3d_Surface& surface) {
  return spans(surface.FirstUParameter(), surface.LastUParameter(),
               surface.NbUIntervals(GeomAbs_CN),
               [&](auto& knots) { surface.UIntervals(knots, GeomAbs_CN); });
}

std::vector<double> smooth_v_spans(const Adaptor3d_Surface& surface) {
  return spans(surface.FirstVParameter(), surface.LastVParameter(),
               surface.NbVIntervals(GeomAbs_CN),
               [&](auto& knots) { surface.VIntervals(knots, GeomAbs_CN); });
}

std::vector<double> subdivided(const std::vector<double>& spans, int each, int total) {
  const int count = static_cast<int>(spans.size()) - 1;
  const int parts = std::max(each, (total + count - 1) / count);
  std::vector<double> ends{spans[0]};
  for (int i = 0; i < count; ++i) {
    for (int k = 1; k <= parts; ++k) {
      ends.push_back(std::lerp(spans[i], spans[i + 1], double(k) / parts));
    }
  }
  return ends;
}

}  // namespace orbpack
