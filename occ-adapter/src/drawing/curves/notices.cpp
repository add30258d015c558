#include "drawing/curves/notices.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace orbpack::drawing {

std::string place_text(const Vec2& place) {
  const auto shown = [](double x) { return std::round(100 * x) / 100 + 0.0; };
  return fmt::format("({}, {})", shown(place.x()), shown(place.y()));
}

void Notices::count(const std::string& sentence, const std::string& noun,
                    const std::optional<Vec2>& place) {
  constexpr std::size_t most_places = 3;
  constexpr std::size_t most_of_a_kind = 6;  // Such sentences differ in a layer's name, say.
  auto tally = std::ranges::find_if(
      tallies_, [&](const Tally& it) { return it.sentence == sentence && it.noun == noun; });
  if (tally == tallies_.end()) {
    const std::string_view kind = std::string_view(sentence).substr(0, sentence.find(" '"));
    std::size_t alike = 0;
    for (const Tally& other : tallies_) alike += other.sentence.starts_with(kind) ? 1 : 0;
    overflowed_ = overflowed_ || alike >= most_of_a_kind;
    if (alike >= most_of_a_kind) return;
    tally = tallies_.insert(tally, {sentence, noun});
  }
  ++tally->count;
  if (place && tally->places.size() < most_places) tally->places.push_back(place_text(*place));
}

std::vector<std::string> Notices::sentences() const {
  std::vector<std::string> all;
  for (const auto& [sentence, noun, count, places] : tallies_) {
    std::string& text = all.emplace_back(sentence);
    if (noun.empty()) continue;
    text.replace(text.find("{}"), 2, fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s"));
    if (places.empty()) continue;
    text += fmt::format(", at {}{}", fmt::join(places, ", "),
                        count > places.size() ? " and elsewhere" : "");
  }
  if (overflowed_) all.emplace_back("the like was done for more layers, colors or blocks");
  return all;
}

}  // namespace orbpack::drawing
