#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack {

/// A value in the JSON of a glTF file, which may be absent. It knows its path, such as
/// "meshes[0].primitives", and throws InputError with that if it is not what is asked of it.
class GltfProperty {
 public:
  GltfProperty() = default;
  explicit GltfProperty(const nlohmann::json& top) : value_(&top) {}

  explicit operator bool() const { return value_ != nullptr; }

  GltfProperty operator[](const std::string& key) const;
  GltfProperty extension(const std::string& name) const { return (*this)["extensions"][name]; }

  /// Of an array. One that is absent is empty.
  std::size_t size() const;
  GltfProperty operator[](std::size_t index) const;
  /// The element of this array that another property names by its index.
  GltfProperty operator[](const GltfProperty& index) const;
  std::vector<GltfProperty> elements() const;

  /// From 0 to below 2^32.
  std::size_t whole() const;
  std::size_t whole_or(std::size_t fallback) const { return *this ? whole() : fallback; }
  double number() const;
  /// As many numbers as the fallback has.
  Eigen::VectorXd numbers_or(Eigen::VectorXd fallback) const;
  bool flag_or(bool fallback) const;
  std::string_view text() const;

  /// `fault` goes on from the path, as in "is too short".
  [[noreturn]] void fail(std::string_view fault) const;

 private:
  GltfProperty(const nlohmann::json* value, std::string path)
      : value_(value), path_(std::move(path)) {}

  const nlohmann::json& expect(bool (nlohmann::json::*is)() const, std::string_view what) const;

  const nlohmann::json* value_ = nullptr;
  std::string path_;
};

}  // namespace orbpack
