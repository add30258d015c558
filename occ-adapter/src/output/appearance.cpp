#include "output/appearance.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "orbpack/nest_model.h"

namespace orbpack {

std::array<double, 3> kind_color(std::size_t kind) {
  constexpr auto colors = std::to_array<output::Color>({output::ball_color,
                                                        {0.95, 0.58, 0.2},
                                                        {0.35, 0.68, 0.38},
                                                        {0.85, 0.33, 0.31},
                                                        {0.62, 0.47, 0.78},
                                                        {0.25, 0.72, 0.74},
                                                        {0.9, 0.78, 0.25},
                                                        {0.9, 0.55, 0.72},
                                                        {0.62, 0.45, 0.33},
                                                        {0.62, 0.75, 0.25},
                                                        {0.55, 0.7, 0.92},
                                                        {0.55, 0.58, 0.62}});
  return colors[kind % colors.size()];
}

std::string kind_color_text(std::size_t kind) { return output::color_text(kind_color(kind)); }

}  // namespace orbpack

namespace orbpack::output {

std::string color_text(const Color& color) {
  const auto byte = [&](int i) { return std::lround(255 * color[i]); };
  return fmt::format("#{:02x}{:02x}{:02x}", byte(0), byte(1), byte(2));
}

std::string name_or(const Body& body, const char* fallback) {
  std::string name = body.name.empty() ? fallback : body.name;
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return name;
}

std::string numbered(const std::string& name, std::size_t index, std::size_t count) {
  const auto digits = std::max<std::size_t>(4, std::to_string(count).size());
  return fmt::format("{}-{:0{}}", name, index + 1, digits);
}

std::string item_name(const Model& model) {
  return model.part ? name_or(model.part->body, "part") : "ball";
}

std::string item_name(const Model& model, std::size_t index) {
  return numbered(item_name(model), index, model.packing.centers.size());
}

std::string size_name(double radius) { return fmt::format("ball {:.7g} mm", 2 * radius); }

std::string container_name(const Model& model) {
  return model.container ? name_or(*model.container, "container") : "";
}

}  // namespace orbpack::output
