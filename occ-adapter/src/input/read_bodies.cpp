#include <BRepBuilderAPI_Transform.hxx>
#include <algorithm>

#include "input/cad_formats.h"
#include "input/files.h"
#include "input/mesh_formats.h"
#include "input/scene_formats.h"
#include "input/step_assembly.h"
#include "occt/topology.h"
#include "orbpack/open_bodies.h"
#include "solid/mesh_body.h"

namespace orbpack {
namespace {

/// The bodies of a file in its own numbers, and what it says of them all.
struct Contents {
  std::vector<Body> bodies;
  std::optional<double> unit;
  std::vector<std::string> notices;
};

InputError no_faces(const std::vector<std::string>& notices) {
  return InputError(notices.empty() ? "it has no faces" : "it has no faces: " + notices[0]);
}

Contents contents_of(const Scene& scene, Role role) {
  if (scene.items.empty()) throw no_faces(scene.notices);
  Contents contents{{}, scene.unit, scene.notices};
  std::optional<std::string> fault;
  for (const Scene::Item& item : scene.items) {
    Body& body = contents.bodies.emplace_back(
        mesh_body(item.name, item.solids, item.negatives, role, fault));
    body.notices.insert(body.notices.begin(), item.notices.begin(), item.notices.end());
  }
  const auto closed = [](const Body& body) { return is_closed(body); };
  if (fault && !may_stay_open(role) && std::ranges::none_of(contents.bodies, closed))
    throw NotClosed(*fault);
  return contents;
}

Contents contents_of(Mesh mesh, Role role) {
  Scene scene;
  scene.items.emplace_back().solids.push_back(std::move(mesh));
  return contents_of(scene, role);
}

Contents contents_of(const Assembly& assembly, Role role) {
  if (!assembly.notices.empty() && (assembly.shape.IsNull() || !has_faces(assembly.shape))) {
    throw no_faces(assembly.notices);
  }
  return {solids_of(assembly.shape, assembly.names, role), assembly.unit, assembly.notices};
}

Contents read_by_extension(const std::filesystem::path& file, Role role) {
  const std::size_t size = checked_size(file);
  const std::string type = lower_case(file.extension());
  const auto read = [&](auto parse) {
    auto parsed = parse(first_bytes(file, size));  // Frees the bytes before the work goes on.
    return contents_of(std::move(parsed), role);
  };
  if (type == ".step" || type == ".stp" || type == ".stpz")
    return contents_of(read_step_assembly(file), role);
  if (type == ".iges" || type == ".igs") return read(parse_iges);
  if (type == ".brep" || type == ".brp") return read(parse_brep);
  if (type == ".stl") {
    constexpr std::size_t page = 4096;
    check_stl_size(first_bytes(file, std::min(size, page)), size);
    return read(parse_stl);
  }
  if (type == ".obj") return read(parse_obj);
  if (type == ".ply") return read(parse_ply);
  if (type == ".off") return read(parse_off);
  if (type == ".3mf") return read(parse_3mf);
  if (type == ".gltf" || type == ".glb")
    return read([&](std::string bytes) { return parse_gltf(std::move(bytes), file); });
  throw InputError(
      "its extension is none of .step, .stp, .stpZ, .iges, .igs, .brep, .brp, .stl, .obj, .ply, "
      ".off, .3mf, .gltf and .glb");
}

void enlarge(Mesh& mesh, double factor) {
  for (Vec3& vertex : mesh.vertices) vertex *= factor;
  mesh.deviation *= factor;
}

void enlarge(TopoDS_Shape& shape, double factor) {
  gp_Trsf scaling;
  scaling.SetScaleFactor(factor);
  shape = BRepBuilderAPI_Transform(shape, scaling, true);
}

std::vector<Body> in_millimetres(Contents contents, double default_unit) {
  const double unit = contents.unit.value_or(default_unit);
  for (Body& body : contents.bodies) {
    if (unit != 1) std::visit([&](auto& geometry) { enlarge(geometry, unit); }, body.geometry);
    if (body.stored) enlarge(*body.stored, unit);
    body.notices.insert(body.notices.begin(), contents.notices.begin(), contents.notices.end());
  }
  return std::move(contents.bodies);
}

}  // namespace

std::vector<Body> read_bodies(const std::filesystem::path& file, double unit) {
  return read_bodies(file, unit, Role::container);
}

std::vector<Body> read_bodies(const std::filesystem::path& file, double unit, Role role) {
  if (!std::isfinite(unit) || unit <= 0) throw InputError("the unit must be a positive length");
  return about(file.string(), [&] { return in_millimetres(read_by_extension(file, role), unit); });
}

}  // namespace orbpack
