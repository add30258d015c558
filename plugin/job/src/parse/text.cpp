#include "parse/text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <memory>

#include "orbpack/errors.h"

namespace orbpack::job {
namespace {

using namespace std::string_view_literals;

/// The wide encoding that the bytes are in, or null.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // With no mark, the zero bytes of ASCII letters give UTF-16 away.
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string text;
  text.reserve(bytes.size() / 2);
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    std::array<char, 4096> chunk;
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    if (iconv(converter.get(), &in, &in_left, &out, &out_left) == std::string::npos &&
        errno != E2BIG) {
      throw InputError(fmt::format("the {} text is damaged or cut off", encoding));
    }
    text.append(chunk.data(), out);
  }
  return text;
}

/// The bytes of the printable UTF-8 character that starts the text; 0 if there is none.
std::size_t printable_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const std::size_t length = std::countl_one(byte(0));
  if (length == 0) return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;

  std::uint32_t code = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (std::countl_one(byte(i)) != 1) return 0;
    code = code << 6 | (byte(i) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 3> least_code = {0xA0, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= least_code[length - 2] && code <= 0x10FFFF && !surrogate ? length : 0;
}

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

}  // namespace

std::string_view decode_text(std::string_view bytes, std::string& storage) {
  if (const char* encoding = wide_encoding(bytes)) bytes = storage = to_utf8(bytes, encoding);
  while (take(bytes, "\uFEFF")) continue;
  if (bytes.ends_with('\x1A')) bytes.remove_suffix(1);  // The end-of-file mark of DOS.
  if (bytes.find('\0') != std::string_view::npos) throw InputError("it is not a text file");
  return bytes;
}

std::string_view trim(std::string_view text) {
  constexpr std::array spaces = {" "sv, "\t"sv, "\r"sv, "\n"sv, "\u00A0"sv, "\u202F"sv, "\u200B"sv};
  const auto graphic = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    if (graphic(text.front()) && graphic(text.back())) break;
    before = text.size();
    for (const std::string_view space : spaces) {
      take(text, space);
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string printable(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    line += length > 0 ? text.substr(0, length) : "?";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return line;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t most_bytes = 60;
  return fmt::format("'{}{}'", printable(text.substr(0, most_bytes)),
                     text.size() > most_bytes ? "..." : "");
}

std::optional<double> take_number(std::string_view& text) {
  std::string_view rest = text;
  const bool negative = take(rest, "-") || take(rest, "\u2212");
  if (!negative) take(rest, "+");
  if (rest.empty() || rest.starts_with('-')) return std::nullopt;

  double value = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (error != std::errc()) return std::nullopt;
  text = rest.substr(end - rest.data());
  return negative ? -value : value;
}

}  // namespace orbpack::job
