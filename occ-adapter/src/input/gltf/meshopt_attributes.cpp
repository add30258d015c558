#include "input/gltf/meshopt_attributes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace orbpack {
namespace {

/// The deltas of a block are stored byte by byte: the first of all elements, then the second.
class DeltaStream {
 public:
  explicit DeltaStream(std::string_view bytes) : bytes_(bytes) {}

  void read_block(std::span<char> block, std::size_t stride) {
    const std::size_t controls = skip(stride / 4);
    const std::size_t count = block.size() / stride;
    for (std::size_t byte = 0; byte < stride; ++byte) {
      const Plane plane = read_plane(two_bits(controls, byte), count);
      for (std::size_t k = 0; k < count; ++k) block[k * stride + byte] = char(plane[k]);
    }
  }

  bool is_overrun() const { return next_ > bytes_.size(); }
  bool is_at_end() const { return next_ == bytes_.size(); }

 private:
  using Plane = std::array<std::uint8_t, 256>;
  static constexpr std::size_t group = 16;

  Plane read_plane(unsigned control, std::size_t count) {
    constexpr unsigned zeros = 2;
    constexpr unsigned literal = 3;
    Plane plane{};
    if (control == literal) std::generate_n(plane.begin(), count, [&] { return at(skip(1)); });
    if (control == zeros || control == literal) return plane;
    const std::size_t groups = (count + group - 1) / group;
    const std::size_t header = skip((groups + 3) / 4);
    for (std::size_t k = 0; k < groups; ++k) {
      constexpr std::array<unsigned, 5> widths{0, 1, 2, 4, 8};
      read_group(widths[control + two_bits(header, k)], &plane[k * group]);
    }
    return plane;
  }

  void read_group(unsigned width, std::uint8_t* deltas) {
    const std::size_t packed = skip(group * width / 8);
    const unsigned ones = (1U << width) - 1;
    for (unsigned bit = 0; bit < group * width; bit += width) {
      const unsigned shift = width == 1 ? bit % 8 : 8 - width - bit % 8;
      const unsigned delta = at(packed + bit / 8) >> shift & ones;
      *deltas++ =
          delta == ones && width < 8 ? at(skip(1)) : delta;  // A sentinel: its byte follows.
    }
  }

  /// Returns where the skipped bytes begin.
  std::size_t skip(std::size_t count) { return (next_ += count) - count; }
  std::uint8_t at(std::size_t k) const { return k < bytes_.size() ? bytes_[k] : 0; }
  unsigned two_bits(std::size_t start, std::size_t k) const {
    return at(start + k / 4) >> k % 4 * 2 & 3;
  }

  std::string_view bytes_;
  std::size_t next_ = 0;
};

/// The sum of a channel's value and its delta, in lanes of `width` bits that are zigzag encoded.
std::uint32_t add_zigzag(std::uint32_t previous, std::uint32_t deltas, unsigned width) {
  const std::uint32_t ones = (1U << width) - 1;
  std::uint32_t sum = 0;
  for (unsigned shift = 0; shift < 32; shift += width) {
    const std::uint32_t delta = deltas >> shift & ones;
    sum |= (((previous >> shift) + (delta % 2 != 0 ? ~(delta / 2) : delta / 2)) & ones) << shift;
  }
  return sum;
}

/// Turns the deltas of a channel, four bytes of each element from `offset` on, into values.
bool undo_deltas(std::span<char> elements, std::size_t stride, std::size_t offset,
                 std::string_view baseline, std::uint8_t mode) {
  const bool is_xor = mode % 16 == 2;
  if (!is_xor && mode > 1) return false;
  std::uint32_t value = 0;
  std::memcpy(&value, &baseline[offset], sizeof value);
  for (std::size_t k = offset; k < elements.size(); k += stride) {
    std::uint32_t delta = 0;
    std::memcpy(&delta, &elements[k], sizeof delta);
    value = is_xor ? value ^ std::rotr(delta, mode / 16) : add_zigzag(value, delta, 8U << mode);
    std::memcpy(&elements[k], &value, sizeof value);
  }
  return true;
}

}  // namespace

bool decode_meshopt_attributes_v1(std::string_view stream, std::size_t stride,
                                  std::span<char> elements) {
  const std::size_t tail_size = stride + stride / 4;
  const std::size_t padded = std::max<std::size_t>(tail_size, 24);
  if (stream.size() <= padded) return false;

  DeltaStream deltas(stream.substr(1, stream.size() - 1 - padded));
  const std::size_t block = std::min<std::size_t>(8192 / stride / 16 * 16, 256) * stride;
  for (std::size_t k = 0; k < elements.size() && !deltas.is_overrun(); k += block) {
    deltas.read_block(elements.subspan(k, std::min(block, elements.size() - k)), stride);
  }
  if (!deltas.is_at_end()) return false;

  const std::string_view tail = stream.substr(stream.size() - tail_size);
  for (std::size_t offset = 0; offset < stride; offset += 4) {
    if (!undo_deltas(elements, stride, offset, tail, tail[stride + offset / 4])) return false;
  }
  return true;
}

}  // namespace orbpack
