#include "drawing/curves/notices.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace orbpack::drawing {

std::string place_text(const Vec2& place) {
  const auto shown = [](double x) { return std::round(100 * x) / 100 + 0.0; };
  return fmt::format("({}, {})", shown(place.x()), shown(place.y()));
}

void Notices::count_by(const std::string& detail, std::string_view format, std::string_view noun,
                       const std::optional<Vec2>& place) {
  constexpr std::size_t most_places = 3;
  constexpr int most_details = 6;
  auto tally = std::ranges::find_if(tallies_, [&](const Tally& it) {
    return it.format == format && it.noun == noun && it.detail == detail;
  });
  if (tally == tallies_.end()) {
    if (!detail.empty() && std::ranges::count(tallies_, format, &Tally::format) >= most_details) {
      overflowed_ = true;
      return;
    }
    tally = tallies_.insert(tally, {std::string(format), std::string(noun), detail});
  }
  ++tally->count;
  if (place && tally->places.size() < most_places) tally->places.push_back(place_text(*place));
}

std::vector<std::string> Notices::sentences() const {
  std::vector<std::string> all;
  for (const auto& [format, noun, detail, count, places] : tallies_) {
    const std::string things = fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
    std::string& text = all.emplace_back(fmt::format(fmt::runtime(format), things, detail));
    if (places.empty()) continue;
    text += fmt::format(", at {}{}", fmt::join(places, ", "),
                        count > places.size() ? " and elsewhere" : "");
  }
  if (overflowed_) all.emplace_back("the like was done for more layers, colors or blocks");
  return all;
}

}  // namespace orbpack::drawing
