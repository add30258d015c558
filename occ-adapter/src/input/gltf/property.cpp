#include "input/gltf/property.h"

#include <fmt/format.h>

#include "orbpack/errors.h"

namespace orbpack {

const nlohmann::json& GltfProperty::expect(bool (nlohmann::json::*is)() const,
                                           std::string_view what) const {
  if (value_ == nullptr) fail("is missing");
  if (!(value_->*is)()) fail(fmt::format("is not {}", what));
  return *value_;
}

GltfProperty GltfProperty::operator[](const std::string& key) const {
  GltfProperty member(nullptr, path_.empty() ? key : path_ + "." + key);
  if (value_ == nullptr) return member;
  const auto found = expect(&nlohmann::json::is_object, "an object").find(key);
  if (found != value_->end() && !found->is_null()) member.value_ = &*found;
  return member;
}

std::size_t GltfProperty::size() const {
  return *this ? expect(&nlohmann::json::is_array, "an array").size() : 0;
}

GltfProperty GltfProperty::operator[](std::size_t index) const {
  GltfProperty element(nullptr, fmt::format("{}[{}]", path_, index));
  if (index >= size()) element.fail("is missing");
  element.value_ = &(*value_)[index];
  return element;
}

GltfProperty GltfProperty::operator[](const GltfProperty& index) const {
  return (*this)[index.whole()];
}

std::vector<GltfProperty> GltfProperty::elements() const {
  std::vector<GltfProperty> all;
  while (all.size() < size()) all.push_back((*this)[all.size()]);
  return all;
}

std::size_t GltfProperty::whole() const {
  const double value = number();
  if (value < 0 || value > UINT32_MAX || value != std::floor(value)) fail("is out of range");
  return std::size_t(value);
}

double GltfProperty::number() const {
  return expect(&nlohmann::json::is_number, "a number").get<double>();
}

Eigen::VectorXd GltfProperty::numbers_or(Eigen::VectorXd fallback) const {
  if (size() == 0) return fallback;
  if (size() != std::size_t(fallback.size()))
    fail(fmt::format("is not {} numbers", fallback.size()));
  for (std::size_t k = 0; k < size(); ++k) fallback[k] = (*this)[k].number();
  return fallback;
}

bool GltfProperty::flag_or(bool fallback) const {
  return *this ? expect(&nlohmann::json::is_boolean, "true or false").get<bool>() : fallback;
}

std::string_view GltfProperty::text() const {
  return expect(&nlohmann::json::is_string, "a text").get_ref<const std::string&>();
}

void GltfProperty::fail(std::string_view fault) const {
  throw InputError(fmt::format("it is damaged: its {} {}", path_, fault));
}

}  // namespace orbpack
