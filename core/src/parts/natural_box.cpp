#include "parts/natural_box.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "containers/mesh/triangle.h"

namespace orbpack::nesting {
namespace {

constexpr std::size_t most_triangles = 200;
constexpr std::size_t most_directions = 10;
constexpr std::size_t most_vertices = 3000;
constexpr double clearly_less = 0.999;

void add_if_new(std::vector<Vec3>& directions, const Vec3& direction) {
  const auto same = [&](const Vec3& known) { return known.cross(direction).norm() < 1e-3; };
  if (directions.size() < most_directions && std::ranges::none_of(directions, same)) {
    directions.push_back(direction);
  }
}

Eigen::Matrix3d principal_axes(const Mesh& mesh) {
  Eigen::Matrix4d moments = Eigen::Matrix4d::Zero();
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle triangle(mesh, t);
    const Vec3 middle = (triangle.a + triangle.b + triangle.c) / 3 - mesh.vertices[0];
    const Eigen::Vector4d x = middle.homogeneous();
    moments += triangle.normal().norm() * x * x.transpose();
  }
  moments /= moments(3, 3);
  const Vec3 mean = moments.col(3).head<3>();
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  return solver.computeDirect(moments.topLeftCorner<3, 3>() - mean * mean.transpose())
      .eigenvectors();
}

Bounds box_along(const Eigen::Matrix3d& axes, const Mesh& mesh, std::size_t step) {
  Bounds box;
  for (std::size_t v = 0; v < mesh.vertices.size(); v += step) {
    box.extend(axes.transpose() * mesh.vertices[v]);
  }
  return box;
}

}  // namespace

Mesh moved(const Pose& pose, Mesh mesh) {
  for (Vec3& x : mesh.vertices) x = pose * x;
  return mesh;
}

OrientedBox natural_box(const Mesh& mesh) {
  std::vector<std::pair<double, std::size_t>> by_area;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    by_area.emplace_back(-Triangle(mesh, t).normal().norm(), t);
  }
  std::ranges::sort(by_area);
  by_area.resize(std::min(by_area.size(), most_triangles));

  // A small box has a side on a large face, and another square to a face or along an edge.
  std::vector<Vec3> normals;
  std::vector<Vec3> edges;
  for (const auto& [area, t] : by_area) {
    const Triangle triangle(mesh, t);
    if (area == 0) continue;
    add_if_new(normals, triangle.normal().normalized());
    add_if_new(edges, (triangle.b - triangle.a).normalized());
    add_if_new(edges, (triangle.c - triangle.b).normalized());
    add_if_new(edges, (triangle.a - triangle.c).normalized());
  }
  const Eigen::Matrix3d principal = principal_axes(mesh);
  for (int k = 0; k < 3; ++k) normals.emplace_back(principal.col(k).normalized());
  edges.insert(edges.begin(), normals.begin(), normals.end());

  const std::size_t step = 1 + mesh.vertices.size() / most_vertices;
  Eigen::Matrix3d best = Eigen::Matrix3d::Identity();
  double least = box_along(best, mesh, step).volume();
  for (const Vec3& z : normals) {
    for (const Vec3& edge : edges) {
      if (z.cross(edge).norm() < 0.1) continue;
      const Vec3 y = z.cross(edge).normalized();
      Eigen::Matrix3d axes;
      axes << y.cross(z), y, z;
      const double volume = box_along(axes, mesh, step).volume();
      if (volume >= clearly_less * least) continue;
      least = volume;
      best = axes;
    }
  }
  Pose frame = Pose::Identity();
  frame.linear() = best;
  frame.translation() = best * box_along(best, mesh, 1).center();
  return {frame, mesh_bounds(moved(frame.inverse(), mesh)).sizes()};
}

}  // namespace orbpack::nesting
