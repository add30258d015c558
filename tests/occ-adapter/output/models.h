#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <fstream>
#include <sstream>

#include "orbpack/model_files.h"

// Models to write, and ways to measure what comes back.

namespace orbpack::testing {

/// Balls of radius 1 on a grid of pitch 3, in a cube from the origin with a margin of 0.5.
inline Model grid_model(int side) {
  Model model;
  model.packing.radius = 1;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) {
      for (int z = 0; z < side; ++z) {
        model.packing.centers.emplace_back(3 * Vec3(x, y, z).array() + 1.5);
      }
    }
  }
  model.container = Body{"cube", BRepPrimAPI_MakeBox(3.0 * side, 3.0 * side, 3.0 * side).Shape()};
  return model;
}

/// The same with the radii 1, 0.5 and 0.75 in turn, or else with another for each ball.
inline Model mixed_model(int side, bool repeating) {
  Model model = grid_model(side);
  const std::size_t count = model.packing.centers.size();
  for (std::size_t i = 0; i < count; ++i) {
    model.packing.radii.push_back(repeating ? std::array{1.0, 0.5, 0.75}[i % 3]
                                            : 1 - 0.5 * i / count);
  }
  return model;
}

/// The octahedron with its corners this far from `center`, of volume 4/3 · reach³.
inline Mesh octahedron(const Vec3& center, double reach) {
  Mesh mesh{
      {}, {{0, 2, 4}, {2, 1, 4}, {1, 3, 4}, {3, 0, 4}, {2, 0, 5}, {1, 2, 5}, {3, 1, 5}, {0, 3, 5}}};
  for (int axis = 0; axis < 3; ++axis) {
    for (const double way : {reach, -reach})
      mesh.vertices.emplace_back(center + way * Vec3::Unit(axis));
  }
  return mesh;
}

inline double volume_of(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, 1e-9);
  return properties.Mass();
}

/// Negative where the triangles face inward.
inline double volume_of(const Mesh& mesh) {
  double volume = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    volume += mesh.vertices[a].dot(mesh.vertices[b].cross(mesh.vertices[c])) / 6;
  }
  return volume;
}

inline bool is_valid(const TopoDS_Shape& shape) { return BRepCheck_Analyzer(shape).IsValid(); }

inline std::vector<TopoDS_Shape> pieces_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  std::vector<TopoDS_Shape> found;
  for (TopExp_Explorer next(shape, type); next.More(); next.Next()) found.push_back(next.Current());
  return found;
}

/// What a writer puts out.
template <class AnyModel, class... Options>
std::string written(void (*write)(std::ostream&, const std::type_identity_t<AnyModel>&,
                                  const std::type_identity_t<Options>&...),
                    const AnyModel& model, const Options&... options) {
  std::ostringstream out;
  write(out, model, options...);
  return out.str();
}

inline std::string step_text(const Model& model, const StepOptions& options = {}) {
  return written(write_step, model, options);
}

inline int occurrences(const std::string& text, const std::string& word) {
  int count = 0;
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
  return count;
}

/// A STEP file that lasts as long as this object.
struct StepFile {
  explicit StepFile(const std::string& text) { std::ofstream(path, std::ios::binary) << text; }
  StepFile(const StepFile&) = delete;
  StepFile& operator=(const StepFile&) = delete;
  ~StepFile() { std::remove(path.c_str()); }

  std::string path = ::testing::TempDir() + "orbpack-" + std::to_string(getpid()) + ".step";
};

}  // namespace orbpack::testing
