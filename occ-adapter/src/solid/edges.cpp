#include "solid/edges.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Vertex.hxx>
#include <deque>

#include "occt/topology.h"
#include "solid/spans.h"

namespace orbpack {
namespace {

constexpr int deepest_edge_halving = 12;
/// Along an arc, each face may turn by this angle, so that a parabola follows its direction.
constexpr double face_turn = 2 * piece_turn;

/// One face's use of an edge.
struct Use {
  Use(const TopoDS_Edge& edge, const TopoDS_Face& face) : surface(face), curve(edge, face) {}

  /// The outward normal. It is taken a little inside the face, where a pole has one too.
  Vec3 normal(double t) const {
    gp_Pnt2d uv = curve.Value(t);
    const gp_Pnt2d middle((surface.FirstUParameter() + surface.LastUParameter()) / 2,
                          (surface.FirstVParameter() + surface.LastVParameter()) / 2);
    uv.Translate(1e-6 * gp_Vec2d(uv, middle));
    gp_Pnt unused;
    gp_Vec du;
    gp_Vec dv;
    surface.D1(uv.X(), uv.Y(), unused, du, dv);
    return to_vector(du ^ dv).normalized() *
           (surface.Face().Orientation() == TopAbs_REVERSED ? -1 : 1);
  }

  /// Seen from outside, a face lies to the left of its edges.
  Vec3 inroad(double t, const Vec3& tangent) const {
    const double sense = curve.Edge().Orientation() == TopAbs_REVERSED ? -1 : 1;
    return sense * normal(t).cross(tangent).normalized();
  }

  BRepAdaptor_Surface surface;
  BRepAdaptor_Curve2d curve;
};

using Uses = std::deque<Use>;

std::vector<Cone> normals_at(const Uses& uses, const std::vector<double>& parameters) {
  std::vector<Cone> normals;
  for (const Use& use : uses) {
    for (const double t : parameters) normals.push_back(Cone::along(use.normal(t)));
  }
  return normals;
}

/// The direction of an arc. Just inside an end it has one even where its speed falls to zero.
Vec3 tangent(const Arc& arc, double local) {
  return evaluate(arc.coefficients, arc.count, 0.9999 * local).first.normalized();
}

/// Cuts one edge into arcs.
struct Cutter {
  BRepAdaptor_Curve curve;
  const Uses& uses;
  const Accuracy& accuracy;
  std::vector<Arc> arcs = {};
  std::vector<double> starts = {};

  void cut(double from, double to, int depth) {
    const auto parameter = [&](double local) { return std::lerp(from, to, (1 + local) / 2); };
    Arc arc;
    for (int i = 0; i < order; ++i)
      arc.coefficients[i] = to_vector(curve.Value(parameter(node(i))));
    arc.coefficients = interpolate(arc.coefficients);
    for (int k = 0; k < order; ++k) {
      if (arc.coefficients[k].norm() > accuracy.noise) arc.count = k + 1;
    }
    const auto strays = [&](double local) {
      const Vec3 copy = evaluate(arc.coefficients, arc.count, local).point;
      const auto twists = [&](const Use& use) {
        return (use.normal(parameter(local)) - use.normal(parameter(0))).norm() > face_turn;
      };
      return (copy - to_vector(curve.Value(parameter(local)))).norm() > accuracy.copy ||
             (tangent(arc, local) - tangent(arc, 0)).norm() > piece_turn ||
             std::ranges::any_of(uses, twists);
    };
    if (depth < deepest_edge_halving && std::ranges::any_of(checkpoints, strays)) {
      cut(from, parameter(0), depth + 1);
      return cut(parameter(0), to, depth + 1);
    }

    // The arc is its chord and the higher powers, less what the chord already has of them.
    Vec3 bulge = Vec3::Constant(accuracy.noise);
    for (int k = 2; k < arc.count; ++k) bulge += arc.coefficients[k].cwiseAbs();
    const Bounds chord = Bounds(to_vector(curve.Value(from))).extend(to_vector(curve.Value(to)));
    const Cone normals = Cone::around(normals_at(uses, {from, parameter(0), to}));
    arc.extent = {{chord.min() - bulge, chord.max() + bulge}, normals.widened(2 * contact_angle)};
    for (const Use& use : uses) {
      const auto inroad = [&](double local) {
        return use.inroad(parameter(local), tangent(arc, local));
      };
      arc.inroads.push_back({inroad(-1), inroad(0), inroad(1)});
    }
    arcs.push_back(arc);
    starts.push_back(from);
  }
};

/// A corner whose edges are still being met.
struct Junction {
  Vec3 point = Vec3::Zero();
  std::vector<Cone> normals;
  std::vector<Vec3> inroads;

  void face(const Uses& uses, const std::vector<double>& parameters) {
    for (const Cone& normal : normals_at(uses, parameters)) normals.push_back(normal);
  }

  /// The edges of a vertex end within its tolerance. The point is where the last one does.
  void leave(const Arc& arc, double end) {
    point = evaluate(arc.coefficients, arc.count, end).point;
    inroads.emplace_back(-end * tangent(arc, end));
  }

  Corner corner() const {
    return {point, Cone::around(normals).widened(2 * contact_angle), inroads};
  }
};

}  // namespace

Edges::Edges(const TopoDS_Shape& solid, const Accuracy& accuracy) {
  TopTools_IndexedMapOfShape edges;
  std::deque<Uses> uses;
  for (const auto& face : parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
    for (const auto& edge : parts_of<TopoDS_Edge>(face, TopAbs_EDGE)) {
      const int number = edges.Add(edge.Oriented(TopAbs_FORWARD));
      uses.resize(edges.Extent());
      uses[number - 1].emplace_back(edge, face);
    }
  }
  TopTools_IndexedMapOfShape vertices;
  std::deque<Junction> junctions;
  const auto junction = [&](const TopoDS_Vertex& vertex) -> Junction& {
    if (vertices.Add(vertex) > std::ssize(junctions)) {
      junctions.emplace_back().point = to_vector(BRep_Tool::Pnt(vertex));
    }
    return junctions[vertices.FindIndex(vertex) - 1];
  };

  for (int number = 1; number <= edges.Extent(); ++number) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(number));
    const Uses& faces = uses[number - 1];
    Junction& first = junction(TopExp::FirstVertex(edge));
    Junction& last = junction(TopExp::LastVertex(edge));
    if (BRep_Tool::Degenerated(edge)) {  // A pole or an apex, with normals all around.
      first.face(faces, subdivided(smooth_spans(faces[0].curve), 1, 16));
      continue;
    }
    Cutter cutter{BRepAdaptor_Curve(edge), faces, accuracy};
    const std::vector<double> ends = smooth_spans(cutter.curve);
    for (std::size_t i = 1; i < ends.size(); ++i) cutter.cut(ends[i - 1], ends[i], 0);
    first.face(faces, {ends.front()});
    first.leave(cutter.arcs.front(), -1);
    last.face(faces, {ends.back()});
    last.leave(cutter.arcs.back(), 1);
    for (std::size_t i = 1; i < cutter.arcs.size(); ++i) {
      const Vec3 before = tangent(cutter.arcs[i - 1], 1);
      const Vec3 after = tangent(cutter.arcs[i], -1);
      if ((before - after).norm() < contact_angle) continue;
      corners.push_back({to_vector(cutter.curve.Value(cutter.starts[i])), {}, {-before, after}});
    }
    arcs.insert(arcs.end(), cutter.arcs.begin(), cutter.arcs.end());
  }
  for (const Junction& done : junctions) corners.push_back(done.corner());
}

CurveJet Arc::descend(const Vec3& x, double& local) const {
  constexpr int most_steps = 20;
  CurveJet jet = evaluate(coefficients, count, local);
  for (int i = 0; i < most_steps; ++i) {
    const Vec3 offset = jet.point - x;
    // Beyond the center of curvature the step runs downhill to an end.
    const double curvature = std::max(jet.first.squaredNorm() + offset.dot(jet.second), 1e-200);
    const double step = std::clamp(local - offset.dot(jet.first) / curvature, -1.0, 1.0) - local;
    local += step;
    if (count <= 2 || std::abs(step) < 1e-5) {
      jet.point += step * (jet.first + step / 2 * jet.second);
      break;
    }
    jet = evaluate(coefficients, count, local);
  }
  return jet;
}

double Arc::touch(const Touching& touching, double& hint) const {
  const CurveJet jet = descend(touching.x, hint);
  const Vec3 away = touching.x - jet.point;
  const double distance = away.norm();
  if (distance >= touching.reach) return distance - touching.reach;
  // How far x is along the edge past this arc, or over one of the faces.
  double sideways = std::abs(away.dot(jet.first.normalized()));
  for (const auto& [start, middle, end] : inroads) {
    const Vec3 inroad = middle + hint / 2 * (end - start + hint * (start + end - 2 * middle));
    sideways = std::max(sideways, away.dot(inroad));
  }
  sideways -= contact_angle * distance;
  if (sideways <= 0) touching.add(jet.point, distance);
  return sideways / 2;  // The directions turn as the foot moves.
}

double Corner::touch(const Touching& touching) const {
  const Vec3 away = touching.x - point;
  const double distance = away.norm();
  double sideways = normals.distance(away);
  for (const Vec3& inroad : inroads) {
    sideways = std::max(sideways, away.dot(inroad) - contact_angle * distance);
  }
  if (sideways <= 0) touching.add(point, distance);
  return std::max(distance - touching.reach, 0.9 * sideways);
}

}  // namespace orbpack
