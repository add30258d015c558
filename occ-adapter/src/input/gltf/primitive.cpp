#include "input/gltf/primitive.h"

#include <fmt/format.h>

#include <list>
#include <optional>

#include "input/gltf/draco.h"
#include "input/mesh_formats.h"
#include "input/pieces.h"

namespace orbpack {
namespace {

enum GltfMode : std::size_t { gltf_triangles = 4, gltf_strip = 5, gltf_fan = 6 };

class PrimitiveReader {
 public:
  PrimitiveReader(const GltfProperty& primitive, GltfAsset& asset, GltfAccessors& accessors)
      : primitive_(primitive),
        compression_(primitive.extension("KHR_draco_mesh_compression")),
        asset_(asset),
        accessors_(accessors) {
    if (compression_) draco_.emplace(asset.view(compression_["bufferView"]), compression_);
  }

  Mesh read(const GltfPose& pose) && {
    const Eigen::MatrixXd& positions = attribute("POSITION", "VEC3");
    vertex_count_ = positions.cols();
    mesh_.triangles = draco_ ? draco_->triangles() : stored_triangles();
    std::erase_if(mesh_.triangles, is_degenerate);
    used_ = renumber(mesh_.triangles);
    for (const std::uint32_t k : used_) {
      mesh_.vertices.emplace_back(positions.col(gltf_index(k, vertex_count_, primitive_)));
    }
    morph(pose.morph_weights);
    if (!pose.joints.empty()) skin(pose.joints);
    return std::move(mesh_);
  }

 private:
  const Eigen::MatrixXd& attribute(const std::string& name, std::string_view type) {
    const GltfProperty index = primitive_["attributes"][name];
    const GltfProperty accessor = asset_["accessors"][index];
    if (const GltfProperty id = compression_["attributes"][name]; id && draco_) {
      Eigen::MatrixXd& values =
          decompressed_.emplace_back(draco_->attribute(id, gltf_components(accessor, type)));
      accessors_.count(values.size());
      normalize(values, accessor);
      return values;
    }
    return accessors_.read(index, type);
  }

  std::vector<std::uint32_t> corners() {
    const GltfProperty index = primitive_["indices"];
    const Eigen::MatrixXd* stored = index ? &accessors_.read(index, "SCALAR") : nullptr;
    std::vector<std::uint32_t> corners(stored != nullptr ? stored->size() : vertex_count_);
    accessors_.count(corners.size());
    for (std::size_t k = 0; k < corners.size(); ++k) {
      corners[k] = stored != nullptr ? gltf_index((*stored)(k), vertex_count_, primitive_) : k;
    }
    return corners;
  }

  std::vector<Facet> stored_triangles() {
    const std::size_t mode = primitive_["mode"].whole_or(gltf_triangles);
    const std::vector<std::uint32_t> list = corners();
    if (mode == gltf_triangles && list.size() % 3 != 0) {
      primitive_.fail("ends in the middle of a triangle");
    }
    std::vector<Facet> triangles;
    for (std::size_t k = 0; k + 2 < list.size(); k += mode == gltf_triangles ? 3 : 1) {
      triangles.push_back(mode == gltf_strip
                              ? strip_triangle(list, k)
                              : Facet{list[mode == gltf_fan ? 0 : k], list[k + 1], list[k + 2]});
      check_mesh_size(0, triangles.size());
    }
    return triangles;
  }

  /// The columns of an attribute for the vertices in use.
  Eigen::MatrixXd of_used(const Eigen::MatrixXd& values) {
    if (std::size_t(values.cols()) != vertex_count_)
      primitive_.fail("has attributes of unequal counts");
    accessors_.count(values.rows() * used_.size());
    return values(Eigen::all, used_);
  }

  void morph(const GltfProperty& weights) {
    const GltfProperty targets = primitive_["targets"];
    accessors_.count(targets.size());
    for (std::size_t t = 0; t < std::min(targets.size(), weights.size()); ++t) {
      const double weight = weights[t].number();
      if (weight == 0 || !targets[t]["POSITION"]) continue;
      const Eigen::MatrixXd shifts = of_used(accessors_.read(targets[t]["POSITION"], "VEC3"));
      for (std::size_t k = 0; k < used_.size(); ++k) mesh_.vertices[k] += weight * shifts.col(k);
    }
  }

  void skin(const std::vector<Eigen::Affine3d>& joints) {
    // The weights of a vertex add up to 1 only as nearly as they are stored.
    std::vector<Eigen::Vector4d> sums(used_.size(), Eigen::Vector4d::Zero());
    for (int set = 0; primitive_["attributes"][fmt::format("JOINTS_{}", set)]; ++set) {
      const Eigen::MatrixXd numbers = of_used(attribute(fmt::format("JOINTS_{}", set), "VEC4"));
      const Eigen::MatrixXd weights = of_used(attribute(fmt::format("WEIGHTS_{}", set), "VEC4"));
      for (Eigen::Index i = 0; i < weights.size(); ++i) {
        if (weights(i) == 0) continue;
        const Eigen::Affine3d& joint = joints[gltf_index(numbers(i), joints.size(), primitive_)];
        sums[i / 4] += weights(i) * Vec3(joint * mesh_.vertices[i / 4]).homogeneous().eval();
      }
    }
    for (std::size_t k = 0; k < sums.size(); ++k) {
      if (sums[k].w() == 0) primitive_.fail("has a vertex that no joint of its skin holds");
      mesh_.vertices[k] = sums[k].hnormalized();
    }
  }

  GltfProperty primitive_, compression_;
  GltfAsset& asset_;
  GltfAccessors& accessors_;
  std::optional<DracoPrimitive> draco_;
  std::list<Eigen::MatrixXd> decompressed_;
  std::size_t vertex_count_ = 0;
  std::vector<std::uint32_t> used_;  ///< The file's number of each of the mesh's vertices.
  Mesh mesh_;
};

}  // namespace

Mesh read_primitive(const GltfProperty& primitive, const GltfPose& pose, GltfAsset& asset,
                    GltfAccessors& accessors) {
  const std::size_t mode = primitive["mode"].whole_or(gltf_triangles);
  if (mode > gltf_fan) primitive["mode"].fail("is none of glTF's");
  if (mode < gltf_triangles || !primitive["attributes"]["POSITION"]) return {};
  return PrimitiveReader(primitive, asset, accessors).read(pose);
}

}  // namespace orbpack
