#pragma once

#include "input/gltf/asset.h"

namespace orbpack {

/// The arrays of numbers in a glTF file. Throws InputError.
class GltfAccessors {
 public:
  explicit GltfAccessors(GltfAsset& asset) : asset_(asset) {}

  /// The accessor with this index, whose `type` must be "SCALAR", "VEC3", "VEC4" or "MAT4". Each
  /// element is a column. Each accessor is read once.
  const Eigen::MatrixXd& read(const GltfProperty& index, std::string_view type);

  /// Counts numbers that are held or worked through toward the limit.
  void count(std::size_t numbers);

 private:
  /// The elements that the "bufferView" and "byteOffset" of an object lead to.
  Eigen::MatrixXd stored(const GltfProperty& owner, const GltfProperty& format, std::size_t rows,
                         std::size_t columns);
  void apply_sparse(const GltfProperty& accessor, Eigen::MatrixXd& values);

  GltfAsset& asset_;
  std::map<std::size_t, Eigen::MatrixXd> read_;
  std::size_t numbers_ = 0;
};

/// The number of components of an accessor's element, after checking that it has this type.
std::size_t gltf_components(const GltfProperty& accessor, std::string_view type);

/// If the accessor is normalized, takes its integers to the range from 0 or -1 to 1.
void normalize(Eigen::MatrixXd& values, const GltfProperty& accessor);

/// A number of the file as an index below `end`. Otherwise `source` fails.
std::uint32_t gltf_index(double value, std::size_t end, const GltfProperty& source);

}  // namespace orbpack
