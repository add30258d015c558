#include "solid/solids.h"

#include <fmt/format.h>

#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "solid/facing.h"
#include "solid/mesh_body.h"
#include "solid/sewing.h"
#include "solid/shells.h"

namespace orbpack {
namespace {

std::vector<TopoDS_Face> faces_of(const TopoDS_Shape& shape) {
  return parts_of<TopoDS_Face>(shape, TopAbs_FACE);
}

/// The solid with its faces sewn anew, if that closes it. No shell may drop out: a void would be
/// filled.
std::optional<TopoDS_Shape> resewn(const TopoDS_Shape& solid) {
  std::vector<TopoDS_Shape> shells;
  for (const Sewn::Shell& shell : sew(faces_of(solid)).closed) shells.push_back(shell.shape);
  const std::vector<Filled> filled = fill_shells(shells);
  if (filled.size() != 1 || faces_of(filled[0].solid).size() != faces_of(solid).size()) return {};
  return filled[0].solid;
}

/// Faces that close nothing yet.
struct Remnant {
  std::vector<TopoDS_Face> faces = {};
  std::vector<TopoDS_Shape> open_shells =
      {};                 ///< The same, sewn; empty if that is still to be tried.
  std::string name = {};  ///< Empty unless all agree on it.

  void add(Remnant more) {
    if (more.faces.empty()) return;
    if (faces.empty()) {
      *this = std::move(more);
      return;
    }
    faces.insert(faces.end(), more.faces.begin(), more.faces.end());
    open_shells.clear();
    if (name != more.name) name.clear();
  }
};

/// Walks an assembly. The faces of each group in it are sewn among themselves, since a group is
/// most often one part, and only those that stay open meet the faces of the group around it.
class Sorter {
 public:
  Sorter(const Names& names, Role role) : names_(names), role_(role) {}

  std::vector<Body> sort(const TopoDS_Shape& shape) && {
    const Remnant remnant = gather(compound(std::vector{shape}), "");
    for (const Filled& filled : fill_shells(shells_)) {
      add_solid({origins_[filled.outer].name, filled.solid, origins_[filled.outer].notices});
    }
    if (!remnant.faces.empty() && may_stay_open(role_)) {
      bodies_.push_back({remnant.name, compound(remnant.open_shells)});
    } else if (!remnant.faces.empty()) {
      fault_ = opening(compound(remnant.open_shells));
      const std::size_t count = remnant.faces.size();
      for (Body& body : bodies_) {
        body.notices.push_back(
            count == 1 ? "a face that closes no solid was passed over"
                       : fmt::format("{} faces that close no solid were passed over", count));
      }
    }
    if (any_closed_ || (may_stay_open(role_) && !bodies_.empty())) return std::move(bodies_);
    if (fault_) throw NotClosed(*fault_);
    throw InputError("its faces enclose no volume");
  }

 private:
  Remnant gather(const TopoDS_Shape& group, const std::string& outer_name) {
    Remnant remnant;
    std::vector<TopoDS_Shape> tessellated;
    for (TopoDS_Iterator it(group); it.More(); it.Next()) {
      const TopoDS_Shape& shape = it.Value();
      const auto named = names_.find(shape.TShape());
      const std::string& name = named == names_.end() ? outer_name : named->second;
      if (shape.ShapeType() < TopAbs_SOLID) {
        remnant.add(gather(shape, name));
      } else if (shape.ShapeType() == TopAbs_SOLID && is_tessellated(shape)) {
        add_mesh(shape, name);
      } else if (is_tessellated(shape)) {
        tessellated.push_back(shape);
      } else if (shape.ShapeType() == TopAbs_SOLID && has_faces(shape)) {
        add_stored_solid({name, shape});
      } else if (shape.ShapeType() == TopAbs_SHELL && !opening(shape)) {
        close({faces_of(shape), {}, name});
      } else {
        remnant.add({faces_of(shape), {}, name});
      }
    }
    if (!tessellated.empty()) add_mesh(compound(tessellated), outer_name);
    if (remnant.name.empty()) remnant.name = outer_name;
    return close(std::move(remnant));
  }

  /// Keeps the shells that close, and returns the rest.
  Remnant close(Remnant remnant) {
    if (remnant.faces.empty() || !remnant.open_shells.empty()) return remnant;
    const Sewn sewn = sew(remnant.faces);
    for (const Sewn::Shell& shell : sewn.closed) {
      shells_.push_back(shell.shape);
      origins_.push_back({remnant.name, {}});
      if (shell.had_gaps)
        origins_.back().notices.emplace_back("loose faces were sewn into a solid");
    }
    remnant.open_shells = sewn.open;
    if (!sewn.closed.empty() || sewn.open.empty()) remnant.faces = faces_of(compound(sewn.open));
    return remnant;
  }

  void add_stored_solid(Body body) {
    auto& solid = std::get<TopoDS_Shape>(body.geometry);
    if (const auto closed = opening(solid) ? resewn(solid) : std::nullopt) {
      solid = *closed;
      body.notices.emplace_back("gaps between the solid's faces were sewn");
    }
    add_solid(std::move(body));
  }

  void add_solid(Body body) {
    auto& solid = std::get<TopoDS_Shape>(body.geometry);
    if (auto fault = opening(solid)) {
      fault_ = std::move(fault);
    } else {
      any_closed_ = true;
      if (const auto turned = turned_outward(solid)) {
        solid = *turned;
        body.notices.emplace_back("faces of the solid that pointed inward were turned");
      }
    }
    bodies_.push_back(std::move(body));
  }

  void add_mesh(const TopoDS_Shape& shape, const std::string& name) {
    bodies_.push_back(mesh_body(name, std::array{stored_triangles(shape)}, {}, role_, fault_));
    any_closed_ |= is_closed(std::get<Mesh>(bodies_.back().geometry));
  }

  struct Origin {
    std::string name;
    std::vector<std::string> notices;
  };

  const Names& names_;
  Role role_;
  std::vector<Body> bodies_;
  bool any_closed_ = false;
  std::optional<std::string> fault_;  ///< Of the last thing that was open.
  std::vector<TopoDS_Shape> shells_;  ///< Closed ones, of loose faces.
  std::vector<Origin> origins_;       ///< Of each of those.
};

}  // namespace

std::vector<Body> solids_of(const TopoDS_Shape& shape, const Names& names, Role role) {
  if (shape.IsNull() || !has_faces(shape)) throw InputError("it has no faces");
  return Sorter(names, role).sort(shape);
}

}  // namespace orbpack
