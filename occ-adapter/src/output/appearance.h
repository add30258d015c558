#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "orbpack/model.h"

// The names and colors that all formats give to the things in a model.

namespace orbpack::output {

/// Red, green and blue in sRGB, from 0 to 1.
using Color = std::array<double, 3>;

inline constexpr Color ball_color = {0.25, 0.5, 0.8};
inline constexpr Color container_color = {0.75, 0.75, 0.7};
/// Enough to show the container's form, and little enough to see the balls through it.
inline constexpr double container_opacity = 0.25;

/// "#4080cc".
std::string color_text(const Color& color);

/// The body's name on one line, or the fallback if it has none.
std::string name_or(const Body& body, const char* fallback);
/// "name-0001" for index 0. All `count` names have the same length, so that they sort.
std::string numbered(const std::string& name, std::size_t index, std::size_t count);

/// "ball", or the part's name.
std::string item_name(const Model& model);
/// "ball-0001" for index 0.
std::string item_name(const Model& model, std::size_t index);
/// "ball 2.5 mm", by its diameter.
std::string size_name(double radius);
/// Empty if the model has no container.
std::string container_name(const Model& model);

}  // namespace orbpack::output
