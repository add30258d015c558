#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <span>

#include "input/mesh_formats.h"
#include "input/scene_formats.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack {
namespace {

/// A GLB file may name any other for its data. None is opened.
class NoOtherFiles final : public Assimp::IOSystem {
 public:
  bool Exists(const char* /*file*/) const override { return false; }
  char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* /*file*/, const char* /*mode*/) override { return nullptr; }
  void Close(Assimp::IOStream* /*stream*/) override {}
};

void add_primitive(const aiMesh& primitive, const Eigen::Affine3d& place, Mesh& mesh) {
  if ((primitive.mPrimitiveTypes & aiPrimitiveType_TRIANGLE) == 0) return;
  const std::uint32_t first = mesh.vertices.size();
  check_mesh_size(mesh.vertices.size() + primitive.mNumVertices,
                  mesh.triangles.size() + primitive.mNumFaces);
  for (const aiVector3D& v : std::span(primitive.mVertices, primitive.mNumVertices)) {
    mesh.vertices.push_back(place * Vec3(v.x, v.y, v.z));
  }
  for (const aiFace& face : std::span(primitive.mFaces, primitive.mNumFaces)) {
    if (face.mNumIndices != 3) continue;
    mesh.triangles.push_back(
        {first + face.mIndices[0], first + face.mIndices[1], first + face.mIndices[2]});
  }
}

void add_node(const aiScene& scene, const aiNode& node, Eigen::Affine3d place, Mesh& mesh) {
  using Rows = Eigen::Matrix<ai_real, 4, 4, Eigen::RowMajor>;
  place.matrix() *= Rows(&node.mTransformation.a1).cast<double>();
  for (const unsigned number : std::span(node.mMeshes, node.mNumMeshes)) {
    add_primitive(*scene.mMeshes[number], place, mesh);
  }
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
    add_node(scene, *child, place, mesh);
}

}  // namespace

Scene parse_glb(const std::string& bytes) {
  if (!bytes.starts_with("glTF")) throw InputError("it is not a GLB file");
  Assimp::Importer importer;
  importer.SetIOHandler(new NoOtherFiles);  // The importer deletes it.
  const aiScene* scene = importer.ReadFileFromMemory(bytes.data(), bytes.size(),
                                                     aiProcess_ValidateDataStructure, "glb");
  if (scene == nullptr || scene->mRootNode == nullptr) {
    throw InputError(
        fmt::format("it is cut off or damaged ({})", readable_name(importer.GetErrorString())));
  }
  Eigen::Affine3d z_up = Eigen::Affine3d::Identity();
  z_up.linear() << 1, 0, 0, 0, 0, -1, 0, 1, 0;
  constexpr double metre = 1000;
  Scene result{{{}},
               metre,
               {"as glTF defines, the file was taken to be in metres, and its y axis became z"}};
  add_node(*scene, *scene->mRootNode, z_up, result.items[0].mesh);
  return result;
}

}  // namespace orbpack
