#include "input/gltf/meshopt.h"

#include <meshoptimizer.h>

#include "input/gltf/meshopt_attributes.h"

namespace orbpack {
namespace {

/// The library only asserts what each mode and filter takes, so that is checked first.
void require_stride(bool fits, const GltfProperty& extension) {
  if (!fits) extension["byteStride"].fail("does not fit the mode or the filter");
}

void undo_filter(std::string& bytes, std::size_t stride, const GltfProperty& extension) {
  const std::string_view filter = extension["filter"] ? extension["filter"].text() : "NONE";
  const std::size_t count = bytes.size() / stride;
  if (filter == "OCTAHEDRAL") {
    require_stride(stride == 4 || stride == 8, extension);
    meshopt_decodeFilterOct(bytes.data(), count, stride);
  } else if (filter == "QUATERNION") {
    require_stride(stride == 8, extension);
    meshopt_decodeFilterQuat(bytes.data(), count, stride);
  } else if (filter == "EXPONENTIAL") {
    meshopt_decodeFilterExp(bytes.data(), count, stride);
  } else if (filter != "NONE") {
    extension["filter"].fail("is none for geometry");
  }
}

}  // namespace

std::string decode_meshopt(std::string_view compressed, const GltfProperty& extension) {
  const std::size_t count = extension["count"].whole();
  const std::size_t stride = extension["byteStride"].whole();
  const std::string_view mode = extension["mode"].text();
  std::string bytes(count * stride, '\0');
  const auto* data = reinterpret_cast<const unsigned char*>(compressed.data());
  const auto require = [&](bool is_decoded) {
    if (!is_decoded) extension.fail("does not decompress");
  };
  if (mode == "ATTRIBUTES") {
    require_stride(stride > 0 && stride <= 256 && stride % 4 == 0, extension);
    require(compressed.starts_with('\xA1')
                ? decode_meshopt_attributes_v1(compressed, stride, bytes)
                : meshopt_decodeVertexBuffer(bytes.data(), count, stride, data,
                                             compressed.size()) == 0);
    undo_filter(bytes, stride, extension);
    return bytes;
  }
  require_stride(stride == 2 || stride == 4, extension);
  if (mode == "TRIANGLES") {
    require(count % 3 == 0 &&
            meshopt_decodeIndexBuffer(bytes.data(), count, stride, data, compressed.size()) == 0);
  } else if (mode == "INDICES") {
    require(meshopt_decodeIndexSequence(bytes.data(), count, stride, data, compressed.size()) == 0);
  } else {
    extension["mode"].fail("is none of meshopt's");
  }
  return bytes;
}

}  // namespace orbpack
