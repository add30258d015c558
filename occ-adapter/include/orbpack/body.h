#pragma once

#include <TopoDS_Shape.hxx>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "orbpack/container.h"
#include "orbpack/mesh.h"

namespace orbpack {

/// One closed solid or mesh, in millimetres, where its assembly places it.
struct Body {        // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  std::string name;  ///< UTF-8; empty when the file gives none.
  std::variant<TopoDS_Shape, Mesh> geometry;
  /// What was mended or assumed in reading it, as sentences like those of orbpack/errors.h.
  std::vector<std::string> notices = {};
  /// Of a mesh that was read as a part: its triangles before mending.
  std::optional<Mesh> stored = {};
};

/// The bodies of a STEP, IGES, BREP, STL or OBJ file: at least one, in a stable order. `unit` is
/// the millimetres in one unit of a file that declares none. A mesh comes welded, its triangles
/// facing outward. Throws InputError.
std::vector<Body> read_bodies(const std::filesystem::path& file, double unit = 1);

/// The solids of a host's shape: at least one. Loose faces are sewn. Throws InputError.
std::vector<Body> bodies_of(const TopoDS_Shape& shape);

/// Whether ellipsoids, spheres, boxes and cylinders take their exact containers.
enum class Recognition { on, off };

/// The body's oracle. It keeps no reference to the body. Throws InputError.
std::shared_ptr<const Container> make_container(const Body& body,
                                                Recognition recognition = Recognition::on);

/// What a listing shows of a body.
struct Measures {
  std::string kind;  ///< As Traits::kind, or "open" for a solid with a hole in its wall.
  double volume = 0;
  Bounds bounds;
};

Measures measure(const Body& body);

/// The solid of an exact container (see orbpack/shapes.h), where that stands.
TopoDS_Shape make_solid(const Container& exact);

}  // namespace orbpack
