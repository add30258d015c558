#include "orbpack/text_encoding.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "input/code_page.h"
#include "orbpack/errors.h"

namespace orbpack {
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

/// Nothing if the bytes are not in that encoding.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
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
      return std::nullopt;
    }
    text.append(chunk.data(), out);
  }
  return text;
}

}  // namespace

std::string_view decode_text(std::string_view bytes, std::string& storage) {
  if (const char* encoding = wide_encoding(bytes)) {
    std::optional<std::string> text = to_utf8(bytes, encoding);
    if (!text) throw InputError(fmt::format("the {} text is damaged or cut off", encoding));
    bytes = storage = std::move(*text);
  }
  constexpr std::string_view mark = "\uFEFF";
  while (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());
  if (bytes.ends_with('\x1A')) bytes.remove_suffix(1);  // The end-of-file mark of DOS.
  return bytes;
}

std::string decode_text(std::string bytes) {
  std::string storage;
  const std::string_view text = decode_text(bytes, storage);
  if (text.data() == bytes.data() && text.size() == bytes.size()) return bytes;
  return std::string(text);
}

std::string as_utf8(std::string text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (auto decoded = to_utf8(text, encoding)) return std::move(*decoded);
  }
  return text;
}

std::string as_utf8(std::string text, const std::string& code_page) {
  if (code_page.empty() || to_utf8(text, "UTF-8")) return as_utf8(std::move(text));
  try {
    return as_utf8(to_utf8(text, code_page.c_str()).value_or(text));
  } catch (const InputError&) {  // A name is not worth refusing its file.
    return as_utf8(std::move(text));
  }
}

std::string readable_name(std::string_view name) {
  std::string text = as_utf8(std::string(name));
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

}  // namespace orbpack
