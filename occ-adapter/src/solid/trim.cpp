#include "solid/trim.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>

#include "occt/topology.h"
#include "solid/spans.h"

namespace orbpack {
namespace {

using Polyline = std::vector<Vec2>;

constexpr int deepest_trim_halving = 14;
constexpr std::size_t segments_per_band = 2;
/// A long segment is in every band, so their number is bounded.
constexpr std::size_t most_bands = 1024;

/// Follows one edge of a face through the parameter plane.
struct Tracer {
  const BRepAdaptor_Surface& surface;
  BRepAdaptor_Curve2d curve;
  double tolerance;

  Vec2 at(double t) const {
    const gp_Pnt2d uv = curve.Value(t);
    return {uv.X(), uv.Y()};
  }

  static Vec2 on_chord(const Vec2& a, const Vec2& b, const Vec2& p) {
    return a + (b - a).normalized() * (b - a).normalized().dot(p - a);
  }

  /// How far the chord from a to b passes by p, on the surface.
  double error(const Vec2& a, const Vec2& b, const Vec2& p) const {
    const Vec2 foot = on_chord(a, b, p);
    return surface.Value(p.x(), p.y()).Distance(surface.Value(foot.x(), foot.y()));
  }

  /// A short arc becomes two segments that meet a third of its height beyond it. They then miss it
  /// by that third only, and cut off as much area as they add.
  void extend(Polyline& line, double from, double to, int depth) const {
    const Vec2 end = at(to);
    const auto height = [&](double share) {
      return error(line.back(), end, at(std::lerp(from, to, share)));
    };
    const double highest = std::max(height(0.4), height(0.7));
    if (depth < deepest_trim_halving && highest > 2.5 * tolerance) {
      extend(line, from, (from + to) / 2, depth + 1);
      return extend(line, (from + to) / 2, to, depth + 1);
    }
    if (highest > 1e-4 * tolerance) {
      const Vec2 middle = at((from + to) / 2);
      line.push_back(Vec2(middle + (middle - on_chord(line.back(), end, middle)) / 3));
    }
    line.push_back(end);
  }

  Polyline trace() const {
    const std::vector<double> ends = subdivided(smooth_spans(curve), 1, 2);
    Polyline line{at(ends[0])};
    for (std::size_t i = 1; i < ends.size(); ++i) extend(line, ends[i - 1], ends[i], 0);
    if (curve.Edge().Orientation() == TopAbs_REVERSED) std::ranges::reverse(line);
    return line;
  }
};

/// Carries each line on to the nearest start that is still free. That bridges the gaps which
/// tolerances leave, and always closes the loops, in whatever order the edges are stored.
void close_loops(std::vector<Polyline>& lines) {
  std::vector<const Polyline*> free;
  free.reserve(lines.size());
  for (const Polyline& line : lines) free.push_back(&line);
  for (Polyline& line : lines) {
    const auto next = std::ranges::min_element(free, {}, [&](const Polyline* other) {
      const double gap = (other->front() - line.back()).squaredNorm();
      // A seam that ends at a pole with no edge must not double back on itself.
      const bool doubles_back = other == &line && gap > 1e-6 * (line[1] - line[0]).squaredNorm();
      return std::pair(doubles_back, gap);
    });
    line.push_back(Vec2((*next)->front()));
    free.erase(next);
  }
}

std::vector<Polyline> outline(const TopoDS_Face& face, double tolerance) {
  const BRepAdaptor_Surface surface(face);
  std::vector<Polyline> all;
  for (const auto& wire : parts_of<TopoDS_Shape>(face, TopAbs_WIRE)) {
    std::vector<Polyline> lines;
    for (const auto& edge : parts_of<TopoDS_Edge>(wire, TopAbs_EDGE)) {
      const Tracer tracer{surface, {edge, face}, tolerance};
      if (!tracer.curve.Curve()) throw InputError("it has an edge that is not laid on its face");
      lines.push_back(tracer.trace());
    }
    close_loops(lines);
    all.insert(all.end(), lines.begin(), lines.end());
  }
  if (!all.empty()) return all;
  const Vec2 low(surface.FirstUParameter(), surface.FirstVParameter());
  const Vec2 high(surface.LastUParameter(), surface.LastVParameter());
  return {{low, {high.x(), low.y()}, high, {low.x(), high.y()}, low}};
}

}  // namespace

Trim::Trim(const TopoDS_Face& face, double tolerance) {
  const std::vector<Polyline> lines = outline(face, tolerance);
  std::size_t count = 0;
  for (const Polyline& line : lines) {
    for (const Vec2& uv : line) bounds_.extend(uv);
    count += line.size();
  }
  bands_.resize(std::min(count / segments_per_band, most_bands));
  for (const Polyline& line : lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i - 1] == line[i]) continue;
      const auto [low, high] = std::minmax(line[i - 1].y(), line[i].y());
      for (std::size_t band = band_of(low); band <= band_of(high); ++band) {
        bands_[band].push_back({line[i - 1], line[i]});
      }
    }
  }
}

std::size_t Trim::band_of(double v) const {
  const double band = (v - bounds_.min().y()) / bounds_.sizes().y() * double(bands_.size());
  return band > 0 ? std::size_t(std::min(band, double(bands_.size() - 1))) : 0;
}

bool Trim::contains(const Vec2& uv) const {
  if (!bounds_.contains(uv)) return false;
  bool inside = false;
  for (const Segment& segment : bands_[band_of(uv.y())]) {
    if (const auto u = segment.u_at(uv.y())) inside ^= uv.x() < *u;
  }
  return inside;
}

void Trim::stretches(double v, std::vector<double>& ends) const {
  ends.clear();
  for (const Segment& segment : bands_[band_of(v)]) {
    if (const auto u = segment.u_at(v)) ends.push_back(*u);
  }
  std::ranges::sort(ends);
}

std::vector<double> Trim::breaks(const Rectangle& rectangle) const {
  const Vec2& low = rectangle.min();
  const Vec2& high = rectangle.max();
  std::vector<double> vs{low.y(), high.y()};
  const auto add = [&](double v) {
    if (v > low.y() && v < high.y()) vs.push_back(v);
  };
  for (std::size_t band = band_of(low.y()); band <= band_of(high.y()); ++band) {
    for (const auto& [from, to] : bands_[band]) {
      if (from.x() >= low.x() && from.x() <= high.x()) add(from.y());
      for (const double u : {low.x(), high.x()}) {
        if ((from.x() > u) != (to.x() > u))
          add(std::lerp(from.y(), to.y(), (u - from.x()) / (to.x() - from.x())));
      }
    }
  }
  std::ranges::sort(vs);
  vs.erase(std::unique(vs.begin(), vs.end()), vs.end());
  return vs;
}

std::optional<Vec2> Trim::inner_point(double share) const {
  const double v = std::lerp(bounds_.min().y(), bounds_.max().y(), share);
  std::vector<double> ends;
  stretches(v, ends);
  std::optional<Vec2> middle;
  double widest = 0;
  for (std::size_t k = 1; k < ends.size(); k += 2) {
    if (ends[k] - ends[k - 1] <= widest) continue;
    widest = ends[k] - ends[k - 1];
    middle = Vec2(ends[k] - widest / 2, v);
  }
  return middle;
}

bool Trim::cuts(const Rectangle& rectangle) const {
  const auto crosses = [&](const Segment& segment) {
    if (!rectangle.intersects(Rectangle(segment.from).extend(segment.to))) return false;
    const Vec2 normal(segment.from.y() - segment.to.y(), segment.to.x() - segment.from.x());
    return std::abs(normal.dot(rectangle.center() - segment.from)) <=
           normal.cwiseAbs().dot(rectangle.sizes()) / 2;
  };
  const std::size_t last = band_of(rectangle.max().y());
  for (std::size_t band = band_of(rectangle.min().y()); band <= last; ++band) {
    if (std::ranges::any_of(bands_[band], crosses)) return true;
  }
  return false;
}

}  // namespace orbpack
