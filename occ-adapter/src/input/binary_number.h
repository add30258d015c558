#pragma once

#include <bit>
#include <cstring>

namespace orbpack {

/// The value of type T that is stored at these bytes, the least significant first.
template <class T>
T binary_at(const char* bytes) {
  static_assert(std::endian::native == std::endian::little);
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

template <class T>
double binary_number(const char* bytes) {
  return binary_at<T>(bytes);
}

}  // namespace orbpack
