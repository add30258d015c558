#include "solid/shells.h"

#include <fmt/format.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepClass3d_SolidExplorer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Message_ProgressRange.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <algorithm>
#include <memory>

#include "occt/topology.h"
#include "orbpack/disjoint_sets.h"

namespace orbpack {
namespace {

/// A closed shell, as the solid that it alone would bound.
struct Lump {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  TopoDS_Shape solid;
  std::size_t number;
  double volume;
  Bounds box;
  std::unique_ptr<BRepClass3d_SolidClassifier> classifier = {};
  bool is_void = false;

  /// IN if another lump lies wholly within this one, ON if they are the same, and otherwise OUT.
  TopAbs_State place_of(const Lump& other) {
    constexpr std::size_t most_samples = 12;
    if (!box.contains(other.box.center())) return TopAbs_OUT;
    if (!classifier) classifier = std::make_unique<BRepClass3d_SolidClassifier>(solid);
    const auto faces = parts_of<TopoDS_Face>(other.solid, TopAbs_FACE);
    TopAbs_State place = TopAbs_ON;
    for (std::size_t k = 0; k < faces.size(); k += 1 + faces.size() / most_samples) {
      gp_Pnt point;
      if (!BRepClass3d_SolidExplorer::FindAPointInTheFace(faces[k], point)) continue;
      classifier->Perform(point, 1e-6 * box.sizes().norm());
      if (classifier->State() == TopAbs_IN) {
        place = TopAbs_IN;
      } else if (classifier->State() != TopAbs_ON) {
        return TopAbs_OUT;
      }
    }
    return place;
  }
};

/// The largest first.
std::vector<Lump> lumps_of(const std::vector<TopoDS_Shape>& shells) {
  std::vector<Lump> lumps;
  for (std::size_t number = 0; number < shells.size(); ++number) {
    TopoDS_Shape shell = shells[number];
    shell.Closed(true);
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    BRep_Builder().Add(solid, shell);
    ShapeFix_Solid fix(solid);
    fix.Perform();
    for (const auto& fixed : parts_of<TopoDS_Shape>(fix.Shape(), TopAbs_SOLID)) {
      const Bounds box = loose_bounds(fixed);
      GProp_GProps mass;
      BRepGProp::VolumeProperties(fixed, mass);
      if (std::abs(mass.Mass()) <= 1e-12 * std::pow(box.sizes().norm(), 3)) continue;
      lumps.push_back({fixed, number, std::abs(mass.Mass()), box});
    }
  }
  std::ranges::stable_sort(lumps, std::greater(), &Lump::volume);
  return lumps;
}

}  // namespace

Bounds loose_bounds(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  if (box.IsVoid()) throw InputError("it has no faces");
  if (box.IsOpen()) throw InputError("it has a face without an end");
  return {to_vector(box.CornerMin()), to_vector(box.CornerMax())};
}

std::optional<std::string> opening(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape edges;
  std::vector<bool> open;
  for (const auto& edge : parts_of<TopoDS_Edge>(shape, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(edge)) continue;
    const int number = edges.Add(edge);
    open.resize(edges.Extent());
    open[number - 1].flip();
  }
  const auto first = std::find(open.begin(), open.end(), true);
  if (first == open.end()) return std::nullopt;
  const BRepAdaptor_Curve curve(TopoDS::Edge(edges(int(first - open.begin()) + 1)));
  const gp_Pnt middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
  const auto count = std::count(first, open.end(), true);
  return fmt::format("it is not closed: its shell is open along {} {} through {}", count,
                     count == 1 ? "edge," : "edges, one", point_text(to_vector(middle)));
}

std::vector<TopoDS_Shape> shells_of(const TopoDS_Shape& shape) {
  const auto faces = parts_of<TopoDS_Face>(shape, TopAbs_FACE);
  DisjointSets groups(faces.size());
  TopTools_IndexedMapOfShape edges;
  std::vector<std::size_t> first_users;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    for (const auto& edge : parts_of<TopoDS_Edge>(faces[f], TopAbs_EDGE)) {
      const int number = edges.Add(edge);
      first_users.resize(edges.Extent(), f);
      groups.join(f, first_users[number - 1]);
    }
  }
  std::vector<TopoDS_Shape> shells;
  for (const auto& group : groups.all()) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    for (const std::size_t f : group) BRep_Builder().Add(shell, faces[f]);
    shells.push_back(shell);
  }
  return shells;
}

std::vector<Filled> fill_shells(const std::vector<TopoDS_Shape>& shells) {
  std::vector<Lump> lumps = lumps_of(shells);
  std::vector<Filled> filled(lumps.size());
  for (std::size_t k = 0; k < lumps.size(); ++k) {
    // The least lump around it decides. A part that just fills a void is no void again.
    std::size_t around = k;
    while (around-- > 0) {
      const TopAbs_State place = lumps[around].place_of(lumps[k]);
      lumps[k].is_void = place == TopAbs_IN && !lumps[around].is_void;
      if (place != TopAbs_OUT) break;
    }
    if (!lumps[k].is_void) filled[k] = {lumps[k].solid.EmptyCopied(), lumps[k].number};
    for (const auto& shell : parts_of<TopoDS_Shape>(lumps[k].solid, TopAbs_SHELL)) {
      BRep_Builder().Add(filled[lumps[k].is_void ? around : k].solid,
                         lumps[k].is_void ? shell.Reversed() : shell);
    }
  }
  std::erase_if(filled, [](const Filled& one) { return one.solid.IsNull(); });
  std::ranges::stable_sort(filled, {}, &Filled::outer);
  return filled;
}

}  // namespace orbpack
