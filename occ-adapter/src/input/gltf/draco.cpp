#include "input/gltf/draco.h"

#include <draco/compression/decode.h>

#include "input/mesh_formats.h"

namespace orbpack {

DracoPrimitive::DracoPrimitive(std::string_view compressed, const GltfProperty& extension) {
  draco::DecoderBuffer buffer;
  buffer.Init(compressed.data(), compressed.size());
  auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!decoded.ok()) extension.fail("does not decompress");
  mesh_ = std::move(decoded).value();
  check_mesh_size(mesh_->num_points(), mesh_->num_faces());
}

std::vector<Facet> DracoPrimitive::triangles() const {
  std::vector<Facet> triangles;
  for (draco::FaceIndex k(0); k < mesh_->num_faces(); ++k) {
    const auto& [a, b, c] = mesh_->face(k);
    triangles.push_back({a.value(), b.value(), c.value()});
  }
  return triangles;
}

Eigen::MatrixXd DracoPrimitive::attribute(const GltfProperty& id, std::size_t rows) const {
  const int number = mesh_->GetAttributeIdByUniqueId(id.whole());
  if (number < 0) id.fail("is not in the compressed data");
  draco::PointAttribute& stored = *mesh_->attribute(number);
  stored.set_normalized(false);  // The accessor decides that.
  Eigen::MatrixXd values(rows, mesh_->num_points());
  for (draco::PointIndex k(0); k < mesh_->num_points(); ++k) {
    const draco::AttributeValueIndex index = stored.mapped_index(k);
    if (index >= stored.size() || !stored.ConvertValue(index, rows, values.col(k.value()).data())) {
      id.fail("does not decompress");
    }
  }
  return values;
}

}  // namespace orbpack
