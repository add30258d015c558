#include "input/text.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "orbpack/errors.h"

namespace orbpack {
namespace {

std::optional<std::string> to_utf8(std::string text, const char* encoding) {
  std::string result(3 * text.size(), '\0');
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  char* from = text.data();
  char* to = result.data();
  std::size_t unread = text.size();
  std::size_t room = result.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread > 0) return std::nullopt;
  result.resize(result.size() - room);
  return result;
}

}  // namespace

std::string plain_text(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    std::optional<std::string> text = to_utf8(std::move(bytes), "UTF-16");
    if (!text) throw InputError("it begins as UTF-16 text but does not go on so");
    return std::move(*text);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  return bytes;
}

std::string as_utf8(std::string text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (auto decoded = to_utf8(text, encoding)) return std::move(*decoded);
  }
  return text;
}

std::string readable_name(std::string_view name) {
  std::string text = as_utf8(std::string(name));
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

std::string point_text(const Vec3& point) {
  const auto shown = [&](int k) { return std::abs(point[k]) > 1e-9 * point.norm() ? point[k] : 0; };
  return fmt::format("({:.6g}, {:.6g}, {:.6g})", shown(0), shown(1), shown(2));
}

}  // namespace orbpack
