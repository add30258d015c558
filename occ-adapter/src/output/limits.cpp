#include <fmt/core.h>

#include "orbpack/errors.h"
#include "orbpack/model_files.h"
#include "orbpack/triangulate.h"
#include "output/solids.h"
#include "output/sphere_mesh.h"

namespace orbpack {
namespace {

// Each limit keeps a writer within about 2 GB of memory or of file.
constexpr std::size_t max_solids = 250'000;
constexpr std::size_t max_halved_solids = 50'000;
constexpr std::size_t max_part_copies = 100'000;
constexpr std::size_t max_flat_faces = 50'000;
constexpr std::size_t max_stl_triangles = 40'000'000;

void check_solid(const Body& body, const char* role) {
  const auto* mesh = std::get_if<Mesh>(&body.geometry);
  if (mesh == nullptr) return;
  if (mesh->triangles.size() > max_flat_faces) {
    throw InputError(
        fmt::format("the {} is a mesh of {} triangles, over the limit of {} for making a CAD solid "
                    "of it; write STL or GLB instead",
                    role, mesh->triangles.size(), max_flat_faces));
  }
  if (const std::size_t lumps = output::count_lumps(*mesh); lumps > 1) {
    throw InputError(
        fmt::format("the {} is a mesh in {} separate pieces, which make no single CAD solid; write "
                    "STL or GLB instead",
                    role, lumps));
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

}  // namespace

void check_limits(ModelFormat format, const Model& model, std::size_t count) {
  if (model.cavities && !model.container) throw InputError("cavities need a container");
  if (model.cavities && model.part) throw InputError("cavities are made of balls, not of a part");
  if (format == ModelFormat::step || format == ModelFormat::brep) check_solids(model, count);
  if (format == ModelFormat::stl) check_stl(model, count);
}

}  // namespace orbpack
