#include "orbpack/xml_text.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

namespace orbpack {

std::string well_formed(std::string_view bytes) {
  using nlohmann::json;
  return json::parse(json(bytes).dump(-1, ' ', false, json::error_handler_t::replace));
}

std::string xml_text(std::string_view content) {
  std::string result;
  for (const char c : well_formed(content)) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    if (result.ends_with("\uFFFE") || result.ends_with("\uFFFF")) result.back() = '\xBD';  // U+FFFD
  }
  return result;
}

}  // namespace orbpack
