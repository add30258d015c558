#include "solid/solids.h"

#include <fmt/format.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include "occt/topology.h"

namespace orbpack {
namespace {

/// Sewing tolerances, as shares of the diagonal, tried in turn. A wider gap is a hole.
constexpr std::array sewing_tolerances = {1e-6, 1e-5, 1e-4};

bool has_faces(const TopoDS_Shape& shape) { return TopExp_Explorer(shape, TopAbs_FACE).More(); }

/// The closed shells of a shape as solids, those inside others as their voids.
std::vector<TopoDS_Shape> fill_shells(const TopoDS_Shape& shape) {
  const BRep_Builder builder;
  TopoDS_Solid all;
  builder.MakeSolid(all);
  for (TopExp_Explorer it(shape, TopAbs_SHELL); it.More(); it.Next()) {
    TopoDS_Shape shell = it.Current();
    if (opening(shell)) continue;
    shell.Closed(true);
    builder.Add(all, shell);
  }
  for (TopExp_Explorer it(shape, TopAbs_FACE, TopAbs_SHELL); it.More(); it.Next()) {
    if (opening(it.Current())) continue;
    TopoDS_Shell shell;  // A whole sphere or torus: sewing leaves it a face.
    builder.MakeShell(shell);
    builder.Add(shell, it.Current());
    shell.Closed(true);
    builder.Add(all, shell);
  }
  if (!has_faces(all)) return {};
  ShapeFix_Solid fix(all);
  fix.Perform();
  return parts_of<TopoDS_Shape>(fix.Shape(), TopAbs_SOLID);
}

/// The shells and single faces of a shape that are not closed.
TopoDS_Shape open_sheets(const TopoDS_Shape& shape) {
  TopoDS_Compound sheets;
  BRep_Builder().MakeCompound(sheets);
  for (const auto& [type, outside] :
       {std::pair{TopAbs_SHELL, TopAbs_SHAPE}, {TopAbs_FACE, TopAbs_SHELL}}) {
    for (TopExp_Explorer it(shape, type, outside); it.More(); it.Next()) {
      if (opening(it.Current())) BRep_Builder().Add(sheets, it.Current());
    }
  }
  return sheets;
}

/// The faces joined along their common edges, by the least tolerance that closes them if any does.
TopoDS_Shape sewn(const TopoDS_Shape& faces) {
  const double size = loose_bounds(faces).sizes().norm();
  TopoDS_Shape result = BRepBuilderAPI_Copy(faces);  // Sewing and fixing edit what they are given.
  for (const double share : sewing_tolerances) {
    if (!opening(result)) break;
    BRepBuilderAPI_Sewing sewing(share * size);
    sewing.Add(BRepBuilderAPI_Copy(faces));
    sewing.Perform();
    if (!sewing.SewedShape().IsNull()) result = sewing.SewedShape();
  }
  return result;
}

/// Walks an assembly, and sets its solids apart from its loose faces.
struct Sorter {
  const Names& names;
  std::vector<Body> solids = {};
  TopoDS_Compound loose = {};
  std::optional<std::string> loose_name = {};  ///< Empty unless all loose faces agree on it.

  void add(const TopoDS_Shape& shape, const std::string& outer_name) {
    const auto named = names.find(shape.TShape().get());
    const std::string& name = named == names.end() ? outer_name : named->second;
    if (shape.ShapeType() < TopAbs_SOLID) {
      for (TopoDS_Iterator it(shape); it.More(); it.Next()) add(it.Value(), name);
    } else if (shape.ShapeType() == TopAbs_SOLID && has_faces(shape)) {
      const auto mended = opening(shape) ? fill_shells(sewn(shape)) : std::vector<TopoDS_Shape>();
      solids.push_back(
          {name, mended.size() == 1 && same_faces(mended[0], shape) ? mended[0] : shape});
    } else if (has_faces(shape)) {
      BRep_Builder().Add(loose, shape);
      loose_name = loose_name.value_or(name) == name ? name : "";
    }
  }

  /// Mending must not drop a shell: a void would be filled.
  static bool same_faces(const TopoDS_Shape& a, const TopoDS_Shape& b) {
    return parts_of<TopoDS_Face>(a, TopAbs_FACE).size() ==
           parts_of<TopoDS_Face>(b, TopAbs_FACE).size();
  }
};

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

std::vector<Body> solids_of(const TopoDS_Shape& shape, const Names& names, Role role) {
  if (shape.IsNull() || !has_faces(shape)) throw InputError("it has no faces");
  Sorter sorter{names};
  BRep_Builder().MakeCompound(sorter.loose);
  sorter.add(shape, "");

  std::optional<std::string> fault;
  if (sorter.loose_name) {
    const TopoDS_Shape shells = sewn(sorter.loose);
    fault = opening(shells);
    for (const TopoDS_Shape& solid : fill_shells(shells)) {
      sorter.solids.push_back({*sorter.loose_name, solid});
    }
    if (fault && role != Role::container) {
      sorter.solids.push_back({*sorter.loose_name, open_sheets(shells)});
    }
  }
  if (role != Role::container && !sorter.solids.empty()) return std::move(sorter.solids);
  for (const Body& body : sorter.solids) {
    fault = opening(std::get<TopoDS_Shape>(body.geometry));
    if (!fault) return std::move(sorter.solids);
  }
  if (fault) throw NotClosed(*fault);
  throw InputError("its faces enclose no volume");
}

}  // namespace orbpack
