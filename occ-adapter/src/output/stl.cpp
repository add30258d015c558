#include "output/binary.h"
#include "output/scene.h"

namespace orbpack {
namespace {

using output::write_binary;

constexpr std::array<char, 80> header = {"orbpack, binary STL, unit mm"};

void write_triangles(std::ostream& out, const Mesh& mesh) {
  for (const auto& triangle : mesh.triangles) {
    const Vec3& a = mesh.vertices[triangle[0]];
    const Vec3& b = mesh.vertices[triangle[1]];
    const Vec3& c = mesh.vertices[triangle[2]];
    Eigen::Matrix<double, 3, 4> columns;
    columns << (b - a).cross(c - a).normalized(), a, b, c;
    std::array<float, 12> numbers{};
    Eigen::Matrix<float, 3, 4>::Map(numbers.data()) = columns.cast<float>();
    write_binary(out, numbers);
    write_binary(out, std::array<std::uint16_t, 1>{});  // No attributes.
  }
}

void write_stl_scene(std::ostream& out, const output::MeshScene& scene) {
  std::size_t count = scene.container ? scene.container->mesh.triangles.size() : 0;
  for (std::size_t i = 0; i < scene.count; ++i) {
    count += scene.kinds[scene.copy(i).kind].mesh.triangles.size();
  }
  write_binary(out, header);
  write_binary(out, std::array{static_cast<std::uint32_t>(count)});
  for (std::size_t i = 0; i < scene.count; ++i) write_triangles(out, scene.placed(i));
  if (scene.container) write_triangles(out, scene.container->mesh);
}

}  // namespace

void write_stl(std::ostream& out, const Model& model) {
  write_stl_scene(out, output::scene_of(model, ModelFormat::stl));
}

void write_stl(std::ostream& out, const NestModel& model) {
  write_stl_scene(out, output::scene_of(model, ModelFormat::stl));
}

}  // namespace orbpack
