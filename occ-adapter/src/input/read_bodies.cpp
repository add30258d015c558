#include <fmt/format.h>

#include <BRepBuilderAPI_Transform.hxx>
#include <algorithm>
#include <cerrno>
#include <fstream>

#include "input/cad_formats.h"
#include "input/mesh_formats.h"
#include "occt/topology.h"
#include "orbpack/input_limits.h"
#include "orbpack/open_bodies.h"

namespace orbpack {
namespace {

std::size_t checked_size(const std::filesystem::path& file) {
  std::error_code error;
  const auto status = std::filesystem::status(file, error);
  if (status.type() == std::filesystem::file_type::not_found) throw InputError("it does not exist");
  if (is_directory(status)) throw InputError("it is a folder");
  const std::size_t size = file_size(file, error);
  if (error) throw InputError(exists(status) ? "it is not a regular file" : error.message());
  if (size == 0) throw InputError("it is empty");
  if (size > max_input_bytes) {
    constexpr double megabyte = 1e6;
    throw InputError(fmt::format("its {:.0f} MB are more than the limit of {:.0f} MB",
                                 std::ceil(size / megabyte), max_input_bytes / megabyte));
  }
  return size;
}

std::string first_bytes(const std::filesystem::path& file, std::size_t count) {
  std::string bytes(count, '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw InputError(std::generic_category().message(errno));
  }
  return bytes;
}

std::vector<Body> in_millimetres(const Mesh& parsed, double unit, Role role) {
  MendedMesh mended = mend(parsed, role);
  for (Vec3& vertex : mended.mesh.vertices) vertex *= unit;
  std::vector<Body> bodies(1);
  bodies[0].geometry = std::move(mended.mesh);
  bodies[0].notices = std::move(mended.notices);
  return bodies;
}

std::vector<Body> in_millimetres(const Assembly& assembly, double unit, Role role) {
  std::vector<Body> bodies = solids_of(assembly.shape, assembly.names, role);
  if (assembly.declares_unit || unit == 1) return bodies;
  gp_Trsf scaling;
  scaling.SetScaleFactor(unit);
  for (Body& body : bodies) {
    auto& solid = std::get<TopoDS_Shape>(body.geometry);
    solid = BRepBuilderAPI_Transform(solid, scaling, true);
  }
  return bodies;
}

std::vector<Body> read_by_extension(const std::filesystem::path& file, double unit, Role role) {
  const std::size_t size = checked_size(file);
  std::string type = file.extension();
  std::ranges::transform(type, type.begin(), [](unsigned char c) { return std::tolower(c); });
  const auto read = [&](auto parse) {
    const auto parsed = parse(first_bytes(file, size));  // Frees the bytes before the work goes on.
    return in_millimetres(parsed, unit, role);
  };
  if (type == ".step" || type == ".stp") return read(parse_step);
  if (type == ".iges" || type == ".igs") return read(parse_iges);
  if (type == ".brep" || type == ".brp") return read(parse_brep);
  if (type == ".stl") {
    constexpr std::size_t page = 4096;
    check_stl_size(first_bytes(file, std::min(size, page)), size);
    return read(parse_stl);
  }
  if (type == ".obj") return read(parse_obj);
  throw InputError("its extension is none of .step, .stp, .iges, .igs, .brep, .brp, .stl and .obj");
}

}  // namespace

std::vector<Body> read_bodies(const std::filesystem::path& file, double unit) {
  return read_bodies(file, unit, Role::container);
}

std::vector<Body> read_bodies(const std::filesystem::path& file, double unit, Role role) {
  if (!std::isfinite(unit) || unit <= 0) throw InputError("the unit must be a positive length");
  return about(file.string(), [&] { return read_by_extension(file, unit, role); });
}

}  // namespace orbpack
