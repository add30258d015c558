#include "orbpack/model_files.h"
#include "orbpack/triangulate.h"
#include "output/meshes.h"

namespace orbpack {
namespace {

using output::write_binary;

constexpr std::array<char, 80> header = {"orbpack, binary STL, unit mm"};

void write_triangles(std::ostream& out, const Mesh& mesh, const Vec3& shift) {
  for (const auto& triangle : mesh.triangles) {
    const Vec3& a = mesh.vertices[triangle[0]];
    const Vec3& b = mesh.vertices[triangle[1]];
    const Vec3& c = mesh.vertices[triangle[2]];
    Eigen::Matrix<double, 3, 4> columns;
    columns << (b - a).cross(c - a).normalized(), a + shift, b + shift, c + shift;
    std::array<float, 12> numbers{};
    Eigen::Matrix<float, 3, 4>::Map(numbers.data()) = columns.cast<float>();
    write_binary(out, numbers);
    write_binary(out, std::array<std::uint16_t, 1>{});  // No attributes.
  }
}

}  // namespace

void write_stl(std::ostream& out, const Model& model) {
  const std::vector<Vec3>& centers = model.packing.centers;
  check_limits(ModelFormat::stl, model, centers.size());
  const Mesh item = output::item_mesh(model);
  const Mesh wall = model.container ? triangulate(*model.container) : Mesh();

  const std::size_t count = centers.size() * item.triangles.size() + wall.triangles.size();
  write_binary(out, header);
  write_binary(out, std::array{static_cast<std::uint32_t>(count)});
  for (const Vec3& center : centers) write_triangles(out, item, center);
  write_triangles(out, wall, Vec3::Zero());
}

}  // namespace orbpack
