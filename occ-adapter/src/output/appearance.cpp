#include "output/appearance.h"

#include <fmt/core.h>

#include <algorithm>

namespace orbpack::output {
namespace {

std::string name_or(const Body& body, const char* fallback) {
  std::string name = body.name.empty() ? fallback : body.name;
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return name;
}

}  // namespace

std::string item_name(const Model& model) {
  return model.part ? name_or(model.part->body, "part") : "ball";
}

std::string item_name(const Model& model, std::size_t index) {
  const auto digits = std::max<std::size_t>(4, std::to_string(model.packing.centers.size()).size());
  return fmt::format("{}-{:0{}}", item_name(model), index + 1, digits);
}

std::string container_name(const Model& model) {
  return model.container ? name_or(*model.container, "container") : "";
}

}  // namespace orbpack::output
