#include "tcl_dict.h"

#include <tcl.h>

#include <nlohmann/json.hpp>

namespace orbpack::draw {
namespace {

using Json = nlohmann::ordered_json;

std::string tcl_value(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return value;
  if (value.is_boolean()) return value ? "1" : "0";
  if (value.is_number()) return value.dump();

  Tcl_DString list;
  Tcl_DStringInit(&list);
  for (const auto& [key, member] : value.items()) {
    if (value.is_object()) Tcl_DStringAppendElement(&list, key.c_str());
    Tcl_DStringAppendElement(&list, tcl_value(member).c_str());
  }
  std::string text = Tcl_DStringValue(&list);
  Tcl_DStringFree(&list);
  return text;
}

}  // namespace

std::string tcl_dict(const std::string& json) { return tcl_value(Json::parse(json)); }

}  // namespace orbpack::draw
