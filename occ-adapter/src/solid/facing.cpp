#include "solid/facing.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <ShapeFix_Face.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "solid/shells.h"

namespace orbpack {
namespace {

/// A line that leaves a face on its outer side. Odd numbers keep it off the seams and axes of
/// regular shapes.
std::optional<Line> slanted_line(const Face& face, double share) {
  const std::optional<Line> out = face.outward_line(share);
  if (!out) return std::nullopt;
  return Line(out->origin, (out->direction + share * Vec3(0.1414, 0.0577, 0.1732)).normalized());
}

class Parity {
 public:
  Parity(std::span<const Face> faces, double doubt) : faces_(faces), doubt_(doubt) {
    for (const Face& face : faces) {
      Bounds& box = boxes_.emplace_back();
      for (std::size_t piece = 0; piece < face.size(); ++piece) box.extend(face.extent(piece).box);
    }
  }

  /// The hits of a line, in any order. Nothing if it grazes an edge.
  std::optional<std::vector<Hit>> hits_of(const Line& line) const {
    const Vec3 inverse = reciprocal(line.direction);
    std::vector<Hit> hits;
    for (std::size_t f = 0; f < faces_.size(); ++f) {
      if (!meets(boxes_[f], line.origin, inverse)) continue;
      const std::ptrdiff_t before = std::ssize(hits);
      for (std::size_t piece = 0; piece < faces_[f].size(); ++piece) {
        if (!meets(faces_[f].extent(piece).box, line.origin, inverse)) continue;
        if (!faces_[f].pierce(piece, line, hits)) return std::nullopt;
      }
      // A face may report one place twice.
      std::ranges::sort(hits.begin() + before, hits.end(), {}, &Hit::t);
      const auto same = [&](Hit a, Hit b) { return a.sense == b.sense && b.t - a.t < doubt_; };
      hits.erase(std::unique(hits.begin() + before, hits.end(), same), hits.end());
    }
    return hits;
  }

  /// How many faces the start of a line lies on.
  std::ptrdiff_t at_start(const std::vector<Hit>& hits) const {
    return std::ranges::count_if(hits, [&](Hit hit) { return std::abs(hit.t) < doubt_; });
  }

  /// Whether a line that starts on the wall leads into the solid. Nothing if that is unclear.
  std::optional<bool> leads_in(const Line& line) const {
    const auto hits = hits_of(line);
    if (!hits || at_start(*hits) != 1 || hits->size() % 2 == 1) return std::nullopt;
    return std::ranges::count_if(*hits, [&](Hit hit) { return hit.t >= doubt_; }) % 2 == 1;
  }

  /// Whether another face lies on this one, at each of three places.
  bool is_covered(const Face& face) const {
    return std::ranges::all_of(std::array{0.29, 0.53, 0.77}, [&](double share) {
      const std::optional<Line> out = slanted_line(face, share);
      const auto hits = out ? hits_of(*out) : std::nullopt;
      return hits && at_start(*hits) > 1;
    });
  }

 private:
  std::span<const Face> faces_;
  double doubt_;
  std::vector<Bounds> boxes_;
};

std::vector<bool> facing_inward(std::span<const Face> faces, const Parity& parity) {
  constexpr std::array shares = {0.53, 0.29, 0.77, 0.41, 0.13, 0.67, 0.89};
  constexpr int clear_lead = 2;
  std::vector<bool> inward;
  for (const Face& face : faces) {
    int votes = 0;
    for (std::size_t k = 0; k < shares.size() && std::abs(votes) < clear_lead; ++k) {
      const std::optional<Line> out = slanted_line(face, shares[k]);
      const std::optional<bool> in = out ? parity.leads_in(*out) : std::nullopt;
      if (in) votes += *in ? 1 : -1;
    }
    inward.push_back(votes > 0);
  }
  return inward;
}

/// Whether each edge is run along as often in one direction as in the other.
bool edges_agree(const TopoDS_Shape& solid) {
  TopTools_IndexedMapOfShape edges;
  std::vector<int> balances;
  for (const auto& edge : parts_of<TopoDS_Edge>(solid, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(edge)) continue;
    const int number = edges.Add(edge);
    balances.resize(edges.Extent());
    balances[number - 1] += edge.Orientation() == TopAbs_FORWARD ? 1 : -1;
  }
  return std::ranges::all_of(balances, [](int balance) { return balance == 0; });
}

/// Whether a face's outline runs around it the way that its surface's normal asks for.
bool outline_agrees(const TopoDS_Face& face) {
  GProp_GProps area;
  BRepGProp::SurfaceProperties(face, area);
  return area.Mass() >= 0;
}

/// Whether the largest shell faces outward as a whole, and all others inward.
bool shells_agree(const TopoDS_Shape& solid) {
  int outward = 0;
  double sum = 0;
  for (const auto& shell : parts_of<TopoDS_Shape>(solid, TopAbs_SHELL)) {
    GProp_GProps volume;
    BRepGProp::VolumeProperties(shell, volume);
    outward += volume.Mass() > 0;
    sum += volume.Mass();
  }
  return outward == 1 && sum > 0;
}

TopoDS_Face with_agreeing_outline(const TopoDS_Face& face) {
  if (outline_agrees(face)) return face;
  ShapeFix_Face fix(face);
  fix.FixOrientation();
  return fix.Face();
}

}  // namespace

OutwardFaces::OutwardFaces(const TopoDS_Shape& solid)
    : box(loose_bounds(solid)), accuracy(box), faces(parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
  // Faces may miss each other by their edges' tolerance, though a large one is mostly caution.
  const double gap =
      std::min(BRep_Tool::MaxTolerance(solid, TopAbs_EDGE), 1e-5 * box.sizes().norm());
  doubt = std::max(gap, accuracy.trim);
  for (const TopoDS_Face& face : faces) copies.emplace_back(face, accuracy, doubt);
  const Parity parity(copies, doubt);
  turned = facing_inward(copies, parity);
  for (std::size_t k = 0; k < faces.size(); ++k) {
    const GeomAbs_SurfaceType type = BRepAdaptor_Surface(faces[k], false).GetType();
    overlap |= (type == GeomAbs_Sphere || type == GeomAbs_Torus) && parity.is_covered(copies[k]);
    if (!turned[k]) continue;
    faces[k].Reverse();
    copies[k].reverse();
  }
}

std::optional<TopoDS_Shape> turned_outward(const TopoDS_Shape& solid) {
  // Copying the faces is dear, and a file may have thousands of sound solids.
  if (edges_agree(solid) && shells_agree(solid) &&
      std::ranges::all_of(parts_of<TopoDS_Face>(solid, TopAbs_FACE), outline_agrees)) {
    return std::nullopt;
  }
  const OutwardFaces outward(solid);
  if (std::ranges::count(outward.turned, true) == 0) return std::nullopt;
  const BRep_Builder builder;
  TopoDS_Solid result;
  builder.MakeSolid(result);
  auto next = outward.faces.begin();
  for (TopoDS_Iterator stored(solid); stored.More(); stored.Next()) {
    const std::size_t count = parts_of<TopoDS_Face>(stored.Value(), TopAbs_FACE).size();
    if (count == 0) continue;
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (std::size_t k = 0; k < count; ++k) builder.Add(shell, with_agreeing_outline(*next++));
    shell.Closed(true);
    builder.Add(result, shell);
  }
  return result;
}

}  // namespace orbpack
