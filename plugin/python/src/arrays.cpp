#include "arrays.h"

#include <cstring>
#include <vector>

#include "orbpack/cut_files.h"

namespace orbpack::python {

namespace py = pybind11;

namespace {

static_assert(sizeof(Vec3) == 3 * sizeof(double));

using RowMatrix = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;

template <class Row>
std::vector<Row> rows_of(const py::bytes& array) {
  const std::string_view bytes = array;
  std::vector<Row> rows(bytes.size() / sizeof(Row));
  if (!rows.empty()) {
    std::memcpy(static_cast<void*>(rows.data()), bytes.data(), rows.size() * sizeof(Row));
  }
  return rows;
}

template <class Row>
py::bytes bytes_of(const std::vector<Row>& rows) {
  return {reinterpret_cast<const char*>(rows.data()), rows.size() * sizeof(Row)};
}

}  // namespace

Mesh mesh_of(const py::bytes& vertices, const py::bytes& triangles, double unit) {
  Mesh mesh{rows_of<Vec3>(vertices), rows_of<std::array<std::uint32_t, 3>>(triangles)};
  for (Vec3& vertex : mesh.vertices) vertex *= unit;
  return mesh;
}

job::SavedPacking balls_of(const py::bytes& centers, const py::bytes& radii) {
  job::SavedPacking balls;
  balls.centers = rows_of<Vec3>(centers);
  if (py::len(radii) == 0) return balls;
  return job::saved(mixed_packing(std::move(balls.centers), rows_of<double>(radii)));
}

py::tuple arrays_of(const job::Outcome& outcome) {
  const Packing& packing = outcome.packing;
  std::vector<double> radii = packing.radii;
  radii.resize(packing.centers.size(), packing.radius);
  return py::make_tuple(bytes_of(packing.centers), bytes_of(radii));
}

py::tuple arrays_of(const job::NestOutcome& outcome) {
  std::vector<RowMatrix> matrices;
  std::vector<std::int64_t> parts;
  for (const auto& [part, pose] : outcome.placements) {
    matrices.emplace_back(pose.matrix());
    parts.push_back(std::int64_t(part));
  }
  return py::make_tuple(bytes_of(matrices), bytes_of(parts));
}

py::tuple arrays_of(const job::CutOutcome& outcome) {
  std::vector<RowMatrix> matrices;
  std::vector<std::int64_t> parts, sheets;
  for (const PlacedProfile& placed : outcome.plan.placements) {
    matrices.emplace_back(job::solid_pose(outcome, placed).matrix());
    parts.push_back(std::int64_t(placed.part));
    sheets.push_back(std::int64_t(placed.sheet));
  }
  return py::make_tuple(bytes_of(matrices), bytes_of(parts), bytes_of(sheets));
}

}  // namespace orbpack::python
