#include <fmt/core.h>

#include <numeric>

#include "orbpack/errors.h"
#include "orbpack/mesh_tools.h"
#include "orbpack/nest_model.h"
#include "orbpack/triangulate.h"
#include "output/sphere_mesh.h"
#include "output/wall_deflection.h"

namespace orbpack {
namespace {

// Each limit keeps a writer within about 2 GB of memory or of file.
constexpr std::size_t max_solids = 250'000;
constexpr std::size_t max_halved_solids = 50'000;
constexpr std::size_t max_part_copies = 100'000;
constexpr std::size_t max_flat_faces = 50'000;
constexpr std::size_t max_stl_triangles = 40'000'000;
constexpr std::size_t max_3mf_triangles = 10'000'000;

void check_solid(const Body& body, std::string_view role) {
  const auto* mesh = std::get_if<Mesh>(&body.geometry);
  if (mesh == nullptr) return;
  if (mesh->triangles.size() > max_flat_faces) {
    throw InputError(
        fmt::format("the {} is a mesh of {} triangles, over the limit of {} for making a CAD solid "
                    "of it; write STL or GLB instead",
                    role, mesh->triangles.size(), max_flat_faces));
  }
  if (const std::size_t bodies = count_bodies(*mesh); bodies > 1) {
    throw InputError(
        fmt::format("the {} is a mesh in {} separate pieces, which make no single CAD solid; write "
                    "STL or GLB instead",
                    role, bodies));
  }
}

void check_solids(const Model& model, std::size_t count) {
  const std::size_t limit = model.part     ? max_part_copies
                            : model.halves ? max_halved_solids
                                           : max_solids;
  if (count > limit) {
    throw InputError(fmt::format(
        "{} balls are over the limit of {} solids in this CAD output; write CSV, JSON or GLB "
        "instead",
        count, limit));
  }
  if (model.part) check_solid(model.part->body, "part");
  if (model.container) check_solid(*model.container, "container");
}

void check_stl(const Model& model, std::size_t count) {
  const Mesh item = model.part ? triangulate(model.part->body) : output::sphere_mesh(1, count);
  if (count > max_stl_triangles / item.triangles.size()) {
    throw InputError(
        fmt::format("{} balls of {} triangles each are over the limit of {} triangles in an STL "
                    "file; write GLB instead",
                    count, item.triangles.size(), max_stl_triangles));
  }
}

void check_3mf(const Model& model, std::size_t count) {
  const std::size_t limit = model.cavities
                                ? max_3mf_triangles / output::sphere_mesh(1, count).triangles.size()
                                : max_solids;
  if (count > limit) {
    throw InputError(fmt::format(
        "{} balls are over the limit of {} in this 3MF file; write GLB instead", count, limit));
  }
}

void check_solids(const NestModel& model, std::span<const std::size_t> counts) {
  std::size_t faces = 0;
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    const Body& part = model.parts.at(kind);
    if (counts[kind] == 0) continue;
    check_solid(part, fmt::format("part '{}'", part.name));
    if (const auto* mesh = std::get_if<Mesh>(&part.geometry)) faces += mesh->triangles.size();
  }
  if (faces > max_flat_faces) {
    throw InputError(
        fmt::format("the parts are meshes of {} triangles in all, over the limit of {} for making "
                    "CAD solids of them; write 3MF or GLB instead",
                    faces, max_flat_faces));
  }
  if (model.container) check_solid(*model.container, "stock");
}

void check_stl(const NestModel& model, std::span<const std::size_t> counts) {
  std::size_t triangles = 0;
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind] == 0) continue;
    triangles += counts[kind] * triangulate(model.parts.at(kind)).triangles.size();
  }
  if (triangles > max_stl_triangles) {
    throw InputError(
        fmt::format("{} parts of {} triangles in all are over the limit of {} triangles in an STL "
                    "file; write 3MF or GLB instead",
                    std::reduce(counts.begin(), counts.end()), triangles, max_stl_triangles));
  }
}

bool is_cad(ModelFormat format) {
  return format == ModelFormat::step || format == ModelFormat::brep;
}

}  // namespace

void check_limits(ModelFormat format, const Model& model, std::size_t count) {
  if (model.cavities && !model.container) throw InputError("cavities need a container");
  if (model.cavities && model.part) throw InputError("cavities are made of balls, not of a part");
  if (model.part && model.packing.mixed()) throw InputError("a part has one size, and not several");
  if (is_cad(format)) {
    check_solids(model, count);
  } else {
    output::wall_deflection(model);
  }
  if (format == ModelFormat::stl) check_stl(model, count);
  if (format == ModelFormat::three_mf) check_3mf(model, count);
}

void check_limits(ModelFormat format, const NestModel& model, std::span<const std::size_t> counts) {
  if (const std::size_t count = std::reduce(counts.begin(), counts.end()); count > max_parts) {
    throw InputError(fmt::format("{} parts are over the limit of {}", count, max_parts));
  }
  if (is_cad(format)) check_solids(model, counts);
  if (format == ModelFormat::stl) check_stl(model, counts);
}

}  // namespace orbpack
