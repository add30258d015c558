#include "output/report/svg.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "orbpack/xml_text.h"

namespace orbpack::report {
namespace {

// The width of a sans-serif letter over the font's size, on the generous side.
constexpr double letter_width = 0.58;
// Below this size in millimetres, print is no longer legible.
constexpr double smallest_size = 2;

/// Where each letter's width starts in the text. Letters of three bytes and more, which are mostly
/// East Asian, take two widths.
std::vector<std::size_t> columns(std::string_view utf8) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < utf8.size(); ++i) {
    const auto byte = static_cast<unsigned char>(utf8[i]);
    starts.insert(starts.end(), byte >= 0xE0 ? 2 : (byte & 0xC0) == 0x80 ? 0 : 1, i);
  }
  return starts;
}

}  // namespace

std::string coordinates(const Point& point) {
  return fmt::format("{:.2f},{:.2f}", point.x(), point.y());
}

std::string path(std::string_view data, std::string_view attributes) {
  return data.empty() ? "" : fmt::format("<path {} d=\"{}\"/>\n", attributes, data);
}

std::string text(const Point& at, std::string_view content, const TextStyle& style) {
  std::string shown = well_formed(content);
  const std::vector<std::size_t> starts = columns(shown);
  const double size = std::clamp(style.room / (letter_width * static_cast<double>(starts.size())),
                                 smallest_size, style.size);
  const auto most = static_cast<std::size_t>(style.room / (letter_width * smallest_size));
  if (starts.size() > most) shown = shown.substr(0, starts[most - 1]) + "…";
  return fmt::format("<text x=\"{:.2f}\" y=\"{:.2f}\" font-size=\"{:.2f}\" {}>{}</text>\n", at.x(),
                     at.y(), size, style.attributes, xml_text(shown));
}

}  // namespace orbpack::report
