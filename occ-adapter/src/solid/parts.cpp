#include "solid/parts.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "orbpack/disjoint_sets.h"

namespace orbpack {
namespace {

/// One face's use of an edge.
struct Hem {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  std::size_t face;
  TopoDS_Edge edge;
  std::array<Vec3, 2> ends;
  Vec3 middle;
  Vec3 heading;  ///< At the middle, as the face runs along it.
  Vec3 inroad;   ///< The unit direction from the middle into the face; zero if there is none.

  /// Along no special direction, and the same from either end.
  double key() const { return (ends[0] + ends[1]).dot(Vec3(0.53, 0.31, 0.79)) / 2; }

  bool lies_on(const Hem& other, double tolerance) const {
    const auto near = [&](const Vec3& a, const Vec3& b) { return (a - b).norm() <= tolerance; };
    if (!(near(ends[0], other.ends[0]) && near(ends[1], other.ends[1])) &&
        !(near(ends[0], other.ends[1]) && near(ends[1], other.ends[0]))) {
      return false;
    }
    if (near(middle, other.middle)) return true;
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(other.edge, first, last);
    if (!curve) return false;
    const GeomAPI_ProjectPointOnCurve foot(to_point(middle), curve, first, last);
    return foot.NbPoints() > 0 && foot.LowerDistance() <= tolerance;
  }

  bool opposes(const Hem& other) const { return heading.dot(other.heading) < 0; }
  bool is_flush_with(const Hem& other) const { return inroad.dot(other.inroad) > 0.999; }
};

/// The face lies to the left of its edges, in the plane of its parameters.
Vec3 inroad_of(const TopoDS_Edge& edge, const TopoDS_Face& face,
               const BRepAdaptor_Surface& surface) {
  const BRepAdaptor_Curve2d curve(edge, face);
  if (!curve.Curve()) return Vec3::Zero();
  gp_Pnt2d uv;
  gp_Vec2d along;
  curve.D1((curve.FirstParameter() + curve.LastParameter()) / 2, uv, along);
  gp_Pnt point;
  gp_Vec du;
  gp_Vec dv;
  surface.D1(uv.X(), uv.Y(), point, du, dv);
  const Vec3 left = to_vector((du ^ dv) ^ (du * along.X() + dv * along.Y())).normalized();
  return edge.Orientation() == TopAbs_REVERSED ? Vec3(-left) : left;
}

std::vector<Hem> hems_of(const std::vector<TopoDS_Face>& faces) {
  std::vector<Hem> hems;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const TopoDS_Face face = TopoDS::Face(faces[f].Oriented(TopAbs_FORWARD));
    const BRepAdaptor_Surface surface(face, false);
    for (const auto& edge : parts_of<TopoDS_Edge>(face, TopAbs_EDGE)) {
      if (BRep_Tool::Degenerated(edge)) continue;
      const BRepAdaptor_Curve curve(edge);
      const auto at = [&](double share) {
        return to_vector(
            curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)));
      };
      const bool backward =
          (edge.Orientation() == TopAbs_REVERSED) != (faces[f].Orientation() == TopAbs_REVERSED);
      const Vec3 heading = (backward ? -1 : 1) * (at(0.501) - at(0.499));
      hems.push_back({f, edge, {at(0), at(1)}, at(0.5), heading, inroad_of(edge, face, surface)});
    }
  }
  std::ranges::stable_sort(hems, {}, &Hem::key);
  return hems;
}

/// The hems that lie on one another.
using Seam = std::vector<const Hem*>;

std::vector<Seam> seams_of(const std::vector<Hem>& hems, double tolerance) {
  std::vector<Seam> seams;
  std::vector<bool> taken(hems.size());
  for (std::size_t i = 0; i < hems.size(); ++i) {
    if (taken[i]) continue;
    Seam& seam = seams.emplace_back(1, &hems[i]);
    for (std::size_t j = i + 1; j < hems.size() && hems[j].key() <= hems[i].key() + tolerance;
         ++j) {
      if (taken[j] || !hems[j].lies_on(hems[i], tolerance)) continue;
      taken[j] = true;
      seam.push_back(&hems[j]);
    }
  }
  return seams;
}

/// Drops the hems of a seam that have a mate in their own group. If two are left, they are mates.
/// Whether that changed anything.
bool settle(Seam& seam, DisjointSets& groups) {
  const auto group = [&](const Hem* hem) { return groups.root(hem->face).to; };
  const std::size_t before = seam.size();
  std::ranges::sort(seam, {}, [&](const Hem* hem) { return std::pair(group(hem), hem->face); });
  for (std::size_t k = seam.size(); k-- > 1;) {
    if (group(seam[k]) != group(seam[k - 1])) continue;
    --k;
    seam.erase(seam.begin() + std::ptrdiff_t(k), seam.begin() + std::ptrdiff_t(k + 2));
  }
  if (seam.size() == 2) {
    groups.join(seam[0]->face, seam[1]->face);
    seam.clear();
  }
  return seam.size() < before;
}

/// Joins the likeliest mates of a seam that does not settle. Faces that lie on each other belong to
/// two parts, and each needs a mate. If the faces are `turned_alike`, mates run in opposite
/// directions. And files list the faces of a part together.
void guess_mates(const Seam& seam, bool turned_alike, DisjointSets& groups) {
  const auto is_covered = [&](const Hem* hem) {
    return std::ranges::any_of(
        seam, [&](const Hem* other) { return other != hem && hem->is_flush_with(*other); });
  };
  std::tuple<bool, bool, bool, std::size_t, std::size_t> best{true, true, true, SIZE_MAX, 0};
  for (const Hem* a : seam) {
    for (const Hem* b : seam) {
      if (a->face >= b->face) continue;
      best = std::min(best, {a->is_flush_with(*b), !is_covered(a) && !is_covered(b),
                             turned_alike && !a->opposes(*b), b->face - a->face, a->face});
    }
  }
  const auto [flush, bare, along, apart, face] = best;
  groups.join(face, face + apart);
}

}  // namespace

std::vector<LoosePart> loose_parts(const std::vector<TopoDS_Face>& faces, double tolerance) {
  const std::vector<Hem> hems = hems_of(faces);
  std::vector<Seam> seams = seams_of(hems, tolerance);
  std::vector<bool> touches(faces.size());
  bool turned_alike = true;
  for (const Seam& seam : seams) {
    turned_alike &= seam.size() != 2 || seam[0]->opposes(*seam[1]);
    for (const Hem* hem : seam) touches[hem->face] = touches[hem->face] || seam.size() > 2;
  }

  DisjointSets groups(faces.size());
  std::vector<bool> is_open(faces.size());
  while (!seams.empty()) {
    bool settled = false;
    for (Seam& seam : seams) {
      settled |= settle(seam, groups);
      if (seam.size() == 1) is_open[seam[0]->face] = true;
    }
    std::erase_if(seams, [](const Seam& seam) { return seam.size() < 2; });
    if (!settled && !seams.empty())
      guess_mates(*std::ranges::min_element(seams, {}, &Seam::size), turned_alike, groups);
  }

  std::vector<LoosePart> parts;
  for (const auto& group : groups.all()) {
    LoosePart& part = parts.emplace_back();
    for (const std::size_t f : group) {
      part.faces.push_back(faces[f]);
      part.closes &= !is_open[f];
      part.touches |= touches[f];
    }
  }
  return parts;
}

}  // namespace orbpack
