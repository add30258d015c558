#pragma once

#include <span>
#include <string_view>

namespace orbpack {

/// Decodes version 1 of meshopt's attribute stream, as KHR_meshopt_compression specifies it. The
/// library does so only from release 0.23 on, which Debian 12 and 13 lack. `stride` is a multiple
/// of 4 up to 256, and divides the size of `elements`. False if the stream is damaged.
bool decode_meshopt_attributes_v1(std::string_view stream, std::size_t stride,
                                  std::span<char> elements);

}  // namespace orbpack
