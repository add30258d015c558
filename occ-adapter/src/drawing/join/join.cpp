#include "drawing/join/join.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "drawing/join/enclosure.h"
#include "drawing/join/faces.h"
#include "drawing/join/gaps.h"
#include "orbpack/regions.h"

namespace orbpack::drawing {
namespace {

void add_contours(const Curve& loop, bool shares_edges, const Tolerances& tolerances,
                  std::vector<Contour>& contours) {
  for (Loop& path : untangled(loop.path)) {
    Contour contour(std::move(path), loop, shares_edges);
    // A loop that only runs there and back is none.
    if (2 * contour.area > tolerances.snap * length_of({contour.path}))
      contours.push_back(std::move(contour));
  }
}

/// One round of joining, of some strokes and of the contours that they may end on.
class Round {
 public:
  Round(const Joined& given, const Tolerances& tolerances, Notices& notices, Joined& result)
      : tolerances_(tolerances), notices_(notices), result_(result) {
    for (const Curve& stroke : given.strokes) add_edges(stroke);
    for (const Curve& contour : given.contours) add_edges(contour);
  }

  void run(bool closes_tabs) {
    Graph graph(edges_, tolerances_.snap);
    if (const auto mended =
            with_gaps_closed(graph, tolerances_.gap, closes_tabs ? tolerances_.tab : 0)) {
      graph = Graph(*mended, tolerances_.snap);
    }
    report_doubles(graph);
    const std::vector<bool> dangling = graph.dangling();
    keep_strokes(graph, dangling);

    const Graph cycles = graph.subgraph([&](std::size_t edge) { return !dangling[edge]; });
    std::vector<Edge> branching;
    for (const Walk& run : cycles.runs()) {
      if (cycles.degree(cycles.tail(run[0])) != 2) {
        for (const Dart dart : run) branching.push_back(cycles.edge(dart));
      } else if (cycles.edge(run[0]).is_loose()) {
        keep_loop(cycles, run, false);
      }
    }
    if (std::ranges::any_of(branching, &Edge::is_loose)) keep_faces(branching);
  }

 private:
  void add_edges(const Curve& curve) {
    for (const Segment& segment : segments_of(curve.path, curve.closed)) {
      edges_.push_back({segment, curves_.size(), curve.closed});
    }
    curves_.push_back(&curve);
  }

  void report_doubles(const Graph& graph) {
    std::set<std::size_t> doubled;
    for (const Edge& edge : graph.edges()) {
      if (edge.is_doubled && doubled.insert(edge.curve).second) {
        notices_.count("dropped {} drawn twice, wholly or in part", "curve");
      }
    }
  }

  void keep_faces(const std::vector<Edge>& edges) {
    const Graph whole(edges, tolerances_.snap, Graph::Junctions::at_crossings_too);
    const Graph graph = without_slivers(whole, 2 * tolerances_.gap);
    for (std::size_t k = graph.edges().size(); k < whole.edges().size(); ++k) {
      notices_.count("dropped {} running close beside an outline", "line");
    }
    const std::vector<Walk> faces = loose_faces(graph);
    std::vector<int> uses(graph.edges().size());
    for (const Walk& face : faces) {
      for (const Dart dart : face) uses[dart / 2] += graph.edge(dart).is_loose() ? 1 : 2;
    }
    for (const Walk& face : faces) {
      // A loop at a corner, or a scrap between two parts.
      const Loop loop = graph.loop(face);
      if (area_of(loop) < tolerances_.gap * length_of({loop})) continue;
      keep_loop(graph, face, std::ranges::any_of(face, [&](Dart d) { return uses[d / 2] > 1; }));
    }
    std::vector<bool> unused(uses.size());
    for (std::size_t k = 0; k < uses.size(); ++k) unused[k] = uses[k] == 0;
    keep_strokes(graph, unused);
  }

  void keep_loop(const Graph& graph, const Walk& walk, bool shares_edges) {
    const Dart longest = std::ranges::max(walk, {}, [&](Dart dart) {
      return graph.edge(dart).is_loose() ? graph.edge(dart).segment.length() : 0;
    });
    const Curve& like = *curves_[graph.edge(longest).curve];
    add_contours({simplified(graph.loop(walk), tolerances_.snap / 10), true, like.pen, like.group,
                  like.number},
                 shares_edges, tolerances_, result_.contours);
    for (const Dart dart : walk) {
      const std::optional<Segment>& gap = graph.edge(dart).gap;
      if (!gap || !closed_gaps_.emplace(gap->from.x(), gap->from.y()).second) continue;
      const double most = gap->length() > tolerances_.gap ? tolerances_.tab : tolerances_.gap;
      notices_.count_by(fmt::format("{:.2g}", most), "closed {} of up to {} mm", "gap", gap->from);
    }
  }

  /// Of the chosen edges that are loose. A stroke ends where the pen changes.
  void keep_strokes(const Graph& graph, const std::vector<bool>& chosen) {
    const Graph rest =
        graph.subgraph([&](std::size_t k) { return chosen[k] && graph.edges()[k].is_loose(); });
    const auto curve_of = [&](Dart dart) { return curves_[rest.edge(dart).curve]; };
    for (const Walk& run : rest.runs()) {
      for (auto start = run.begin(); start != run.end();) {
        const Curve& first = *curve_of(*start);
        const auto end =
            std::find_if(start, run.end(), [&](Dart d) { return curve_of(d)->pen != first.pen; });
        result_.strokes.push_back(
            {rest.path({start, end}), false, first.pen, first.group, first.number});
        start = end;
      }
    }
  }

  const Tolerances& tolerances_;
  Notices& notices_;
  Joined& result_;
  std::vector<const Curve*> curves_;
  std::vector<Edge> edges_;
  std::set<std::pair<double, double>> closed_gaps_;
};

/// Which curves may be joined with each other in a round.
struct Stage {
  bool by_group = false;
  bool by_pen = false;
  bool with_contours = false;
  bool closes_tabs = false;
};

constexpr std::array stages = {Stage{.by_group = true, .by_pen = true},
                               Stage{.by_pen = true},
                               Stage{.by_pen = true, .with_contours = true},
                               Stage{.with_contours = true},
                               Stage{.by_pen = true, .closes_tabs = true},
                               Stage{.with_contours = true, .closes_tabs = true}};

void run_stage(const Stage& stage, const std::vector<Pen>& pens, const Tolerances& tolerances,
               Notices& notices, Joined& all) {
  const auto key_of = [&](const Curve& curve) {
    return std::tuple(stage.by_group ? curve.group : 0, stage.by_pen ? curve.pen : 0,
                      pens[curve.pen].style == Pen::Style::fill);
  };
  std::map<std::tuple<std::size_t, std::size_t, bool>, Joined> batches;
  for (Curve& stroke : std::exchange(all.strokes, {})) {
    batches[key_of(stroke)].strokes.push_back(std::move(stroke));
  }
  for (const Contour& contour : all.contours) {
    const auto batch = batches.find(key_of(contour));
    if (stage.with_contours && batch != batches.end()) batch->second.contours.push_back(contour);
  }
  for (const auto& [key, batch] : batches) {
    Round(batch, tolerances, notices, all).run(stage.closes_tabs);
  }
}

}  // namespace

Contour::Contour(Loop loop, const Curve& like, bool is_face)
    : area(std::abs(area_of(loop))), shares_edges(is_face) {
  path = area_of(loop) < 0 ? reversed(loop) : std::move(loop);
  closed = true;
  pen = like.pen;
  group = like.group;
  number = like.number;
}

Tolerances::Tolerances(const Bounds2& extent)
    : gap(std::clamp(extent.diagonal().norm() / 100, 100 * rounding, 0.2)),
      snap(gap / 10),
      tab(4.5 * gap) {}

Joined join(std::vector<Curve> curves, const std::vector<Pen>& pens, const Tolerances& tolerances,
            Notices& notices) {
  Joined all;
  for (Curve& curve : curves) {
    if (curve.closed) {
      add_contours(curve, false, tolerances, all.contours);
    } else {
      all.strokes.push_back(std::move(curve));
    }
  }
  for (const Stage& stage : stages) run_stage(stage, pens, tolerances, notices, all);
  std::erase_if(all.strokes,
                [&](const Curve& it) { return length_of({it.path}) < 2 * tolerances.gap; });
  return all;
}

}  // namespace orbpack::drawing
