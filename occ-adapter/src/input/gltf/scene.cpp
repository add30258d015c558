// The default scene of a glTF file: https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html

#include <fmt/format.h>

#include <set>

#include "input/gltf/primitive.h"
#include "input/mesh_formats.h"
#include "input/pieces.h"
#include "input/scene_formats.h"
#include "orbpack/errors.h"
#include "orbpack/length_units.h"

namespace orbpack {
namespace {

/// The rotation is a quaternion, with its real part last.
Eigen::Affine3d trs(const Vec3& translation, const Eigen::Vector4d& rotation, const Vec3& scale) {
  return Eigen::Translation3d(translation) * Eigen::Quaterniond(rotation).normalized() *
         Eigen::Scaling(scale);
}

/// From sixteen numbers, column by column.
Eigen::Affine3d affine_of(const Eigen::VectorXd& numbers) {
  Eigen::Affine3d transform = Eigen::Affine3d::Identity();
  transform.affine() = Eigen::Matrix4d(numbers.data()).topRows<3>();
  return transform;
}

Eigen::Affine3d local_transform(const GltfProperty& node) {
  if (node["matrix"].size() > 0) return affine_of(node["matrix"].numbers_or(Eigen::VectorXd(16)));
  return trs(node["translation"].numbers_or(Vec3::Zero()),
             node["rotation"].numbers_or(Eigen::Vector4d::UnitW()),
             node["scale"].numbers_or(Vec3::Ones()));
}

class GltfSceneReader {
 public:
  GltfSceneReader(std::string bytes, const std::filesystem::path& file)
      : asset_(std::move(bytes), file) {}

  Scene read() && {
    for (const auto& [node, place] : shown_nodes()) add_mesh(node, place);
    Scene scene{{}, units::m.millimetres, {notices_.begin(), notices_.end()}};
    if (pieces_.empty()) return scene;
    // Writers split a surface by material, or face by face, into primitives and also into nodes.
    scene.items.emplace_back().solids =
        with_voids_joined(with_open_ones_joined(std::move(pieces_)));
    scene.notices.insert(
        scene.notices.begin(),
        "as glTF defines, the file was taken to be in metres, and its y axis became z");
    if (asset_["animations"].size() > 0)
      scene.notices.emplace_back("the file's animations were not played");
    return scene;
  }

 private:
  std::vector<std::size_t> roots() {
    const GltfProperty scenes = asset_["scenes"];
    if (scenes.size() == 0) throw InputError("it has no scene");
    const std::size_t chosen = asset_["scene"].whole_or(0);
    if (scenes.size() > 1) {
      notices_.insert(fmt::format("of the file's {} scenes, only the {} was read", scenes.size(),
                                  asset_["scene"] ? "default one" : "first"));
    }
    std::vector<std::size_t> numbers;
    for (const GltfProperty& node : scenes[chosen]["nodes"].elements())
      numbers.push_back(node.whole());
    return numbers;
  }

  /// The nodes that show a mesh, each with its place. Finds the places of all others too.
  std::vector<std::pair<GltfProperty, Eigen::Affine3d>> shown_nodes() {
    struct Visit {
      std::size_t node;
      Eigen::Affine3d parent;
      bool is_visible = true;
      std::size_t depth = 0;
    };
    Eigen::Affine3d z_up = Eigen::Affine3d::Identity();
    z_up.linear() << 1, 0, 0, 0, 0, -1, 0, 1, 0;
    std::vector<Visit> visits;
    for (const std::size_t root : roots()) visits.push_back({root, z_up});

    const GltfProperty nodes = asset_["nodes"];
    std::vector<std::pair<GltfProperty, Eigen::Affine3d>> shown;
    for (std::size_t k = 0; k < visits.size(); ++k) {
      const Visit visit = visits[k];
      const GltfProperty node = nodes[visit.node];
      if (visit.depth >= nodes.size()) node.fail("is its own descendant");
      const Eigen::Affine3d place = places_[visit.node] = visit.parent * local_transform(node);
      const bool is_visible =
          visit.is_visible && node.extension("KHR_node_visibility")["visible"].flag_or(true);
      if (node["mesh"] && is_visible) shown.emplace_back(node, place);
      if (node["mesh"] && !is_visible) notices_.insert("the file's hidden meshes were left out");
      placer_.count_parts(node["children"].size());
      for (const GltfProperty& child : node["children"].elements()) {
        visits.push_back({child.whole(), place, is_visible, visit.depth + 1});
      }
    }
    return shown;
  }

  std::vector<Eigen::Affine3d> joints_of(const GltfProperty& skin) {
    const GltfProperty index = skin["inverseBindMatrices"];
    std::vector<Eigen::Affine3d> joints;
    accessors_.count(16 * skin["joints"].size());
    for (const GltfProperty& joint : skin["joints"].elements()) {
      const auto place = places_.find(joint.whole());
      if (place == places_.end()) joint.fail("is not in the scene");
      joints.push_back(place->second);
      if (!index) continue;
      const Eigen::MatrixXd& inverses = accessors_.read(index, "MAT4");
      if (std::ssize(joints) > inverses.cols()) index.fail("are too few");
      joints.back() = joints.back() * affine_of(inverses.col(std::ssize(joints) - 1));
    }
    return joints;
  }

  /// Where a node shows its mesh, relative to itself.
  std::vector<Eigen::Affine3d> instances_of(const GltfProperty& node) {
    const GltfProperty attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
    std::optional<Eigen::Index> count;
    const auto read = [&](const char* name, std::string_view type) -> const Eigen::MatrixXd* {
      if (!attributes[name]) return nullptr;
      const Eigen::MatrixXd& values = accessors_.read(attributes[name], type);
      if (count && *count != values.cols()) attributes.fail("have unequal counts");
      count = values.cols();
      return &values;
    };
    const Eigen::MatrixXd* translations = read("TRANSLATION", "VEC3");
    const Eigen::MatrixXd* rotations = read("ROTATION", "VEC4");
    const Eigen::MatrixXd* scales = read("SCALE", "VEC3");
    placer_.count_parts(count.value_or(0));
    std::vector<Eigen::Affine3d> instances;
    for (Eigen::Index k = 0; k < count.value_or(1); ++k) {
      const auto element = [k](const Eigen::MatrixXd* values, const Eigen::VectorXd& fallback) {
        return values != nullptr ? Eigen::VectorXd(values->col(k)) : fallback;
      };
      instances.push_back(trs(element(translations, Vec3::Zero()),
                              element(rotations, Eigen::Vector4d::UnitW()),
                              element(scales, Vec3::Ones())));
    }
    return instances;
  }

  void add_mesh(const GltfProperty& node, Eigen::Affine3d place) {
    const GltfProperty mesh = asset_["meshes"][node["mesh"]];
    GltfPose pose{node["weights"].size() > 0 ? node["weights"] : mesh["weights"]};
    if (node["skin"]) pose.joints = joints_of(asset_["skins"][node["skin"]]);
    if (!pose.joints.empty()) place.setIdentity();  // The joints alone place a skinned mesh.

    std::vector<Mesh> pieces;
    std::size_t triangles = 0;
    placer_.count_parts(mesh["primitives"].size());
    for (const GltfProperty& primitive : mesh["primitives"].elements()) {
      Mesh piece = read_primitive(primitive, pose, asset_, accessors_);
      check_mesh_size(0, triangles += piece.triangles.size());
      if (piece.triangles.empty()) {
        notices_.insert("the file's points and lines were left out");
      } else {
        pieces.push_back(std::move(piece));
      }
    }
    pieces = with_open_ones_joined(std::move(pieces));
    for (const Eigen::Affine3d& instance : instances_of(node)) {
      const Eigen::Affine3d whole = place * instance;
      if (whole.linear().isZero(0)) {  // The usual way to hide a mesh.
        notices_.insert("the file's hidden meshes were left out");
        continue;
      }
      for (const Mesh& piece : pieces) pieces_.push_back(placer_.placed(piece, whole));
    }
  }

  GltfAsset asset_;
  GltfAccessors accessors_{asset_};
  Placer placer_;
  std::map<std::size_t, Eigen::Affine3d> places_;  ///< Of the scene's nodes, by their indices.
  std::vector<Mesh> pieces_;
  std::set<std::string> notices_;
};

}  // namespace

Scene parse_gltf(std::string bytes, const std::filesystem::path& file) {
  return GltfSceneReader(std::move(bytes), file).read();
}

}  // namespace orbpack
