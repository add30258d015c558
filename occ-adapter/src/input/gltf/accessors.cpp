#include "input/gltf/accessors.h"

#include <fmt/format.h>

#include <algorithm>

#include "input/binary_number.h"
#include "orbpack/errors.h"
#include "orbpack/input_limits.h"

namespace orbpack {
namespace {

struct ComponentType {
  std::size_t code, size;
  double (*value)(const char*);
  double largest;
};

template <class T>
constexpr ComponentType component_type(std::size_t code) {
  return {code, sizeof(T), binary_number<T>,
          std::is_integral_v<T> ? double(std::numeric_limits<T>::max()) : 0};
}

const ComponentType& component_type_of(const GltfProperty& format) {
  static constexpr std::array types{
      component_type<std::int8_t>(5120),   component_type<std::uint8_t>(5121),
      component_type<std::int16_t>(5122),  component_type<std::uint16_t>(5123),
      component_type<std::uint32_t>(5125), component_type<float>(5126)};
  const GltfProperty code = format["componentType"];
  const auto found = std::ranges::find(types, code.whole(), &ComponentType::code);
  if (found == types.end()) code.fail("is none of glTF's");
  return *found;
}

}  // namespace

const Eigen::MatrixXd& GltfAccessors::read(const GltfProperty& index, std::string_view type) {
  const GltfProperty accessor = asset_["accessors"][index];
  const std::size_t rows = gltf_components(accessor, type);
  const auto [entry, is_new] = read_.try_emplace(index.whole());
  Eigen::MatrixXd& values = entry->second;
  if (!is_new) return values;
  const std::size_t columns = accessor["count"].whole();
  if (accessor["bufferView"]) {
    values = stored(accessor, accessor, rows, columns);
  } else {
    count(rows * columns);
    values.setZero(rows, columns);
  }
  if (accessor["sparse"]) apply_sparse(accessor, values);
  normalize(values, accessor);
  return values;
}

void GltfAccessors::count(std::size_t numbers) {
  if ((numbers_ += numbers) <= max_gltf_numbers) return;
  throw InputError(
      fmt::format("its meshes take more than the limit of {} numbers", max_gltf_numbers));
}

Eigen::MatrixXd GltfAccessors::stored(const GltfProperty& owner, const GltfProperty& format,
                                      std::size_t rows, std::size_t columns) {
  const ComponentType& type = component_type_of(format);
  const std::string_view bytes = asset_.view(owner["bufferView"]);
  const std::size_t offset = owner["byteOffset"].whole_or(0);
  const std::size_t size = rows * type.size;
  const GltfProperty declared = asset_["bufferViews"][owner["bufferView"]]["byteStride"];
  const std::size_t stride = declared.whole_or(0) != 0 ? declared.whole() : size;
  if (stride < size) declared.fail("is less than an element");
  if (columns > 0 && offset + (columns - 1) * stride + size > bytes.size()) {
    owner.fail("reaches beyond its buffer view");
  }
  count(rows * columns);
  return Eigen::MatrixXd::NullaryExpr(rows, columns, [&](Eigen::Index row, Eigen::Index column) {
    return type.value(&bytes[offset + column * stride + row * type.size]);
  });
}

void GltfAccessors::apply_sparse(const GltfProperty& accessor, Eigen::MatrixXd& values) {
  const GltfProperty sparse = accessor["sparse"];
  const GltfProperty where = sparse["indices"];
  const Eigen::MatrixXd indices = stored(where, where, 1, sparse["count"].whole());
  const Eigen::MatrixXd others = stored(sparse["values"], accessor, values.rows(), indices.size());
  for (Eigen::Index k = 0; k < indices.size(); ++k) {
    values.col(gltf_index(indices(k), values.cols(), where)) = others.col(k);
  }
}

std::size_t gltf_components(const GltfProperty& accessor, std::string_view type) {
  if (accessor["type"].text() != type) accessor["type"].fail(fmt::format("is not {}", type));
  return type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
}

void normalize(Eigen::MatrixXd& values, const GltfProperty& accessor) {
  const double largest = component_type_of(accessor).largest;
  if (largest > 0 && accessor["normalized"].flag_or(false))
    values = (values / largest).cwiseMax(-1);
}

std::uint32_t gltf_index(double value, std::size_t end, const GltfProperty& source) {
  if (value >= 0 && value < double(end) && value == std::floor(value)) return std::uint32_t(value);
  source.fail(fmt::format("has the index {}, where there are {} elements", value, end));
}

}  // namespace orbpack
