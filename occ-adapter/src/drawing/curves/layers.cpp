#include "drawing/curves/layers.h"

#include <algorithm>
#include <charconv>
#include <vector>

#include "input/files.h"

namespace orbpack::drawing {
namespace {

// Lists of words. A star stands for any ending.
constexpr std::string_view outline_words = "outer outline* outsi* exterior perimeter aussen*";
constexpr std::string_view hole_words =
    "inner interior insid* hole holes slot slots drill* cutout* bohrung* innen*";
constexpr std::string_view cut_words =
    "cut cuts cutting cutline* cutthr* cutter profile* contour* through thru schnitt* schneid* "
    "kontur* decoupe* coupe corte* taglio snij*";
constexpr std::string_view mark_words =
    "mark marks marking* engrav* etch* score* scoring scribe* bend* fold* crease* raster* text "
    "texts label labels lettering logo* artwork decor* silk* tangent pocket* gravur* gravier* "
    "graver* grabado* incisione biege* pliage*";
constexpr std::string_view annotation_words =
    "defpoints dim dims dimension* annotation* note notes center centre centers centres "
    "centerline* centreline* centermark* hidden construction guide guides guideline* title "
    "titleblock* viewport* axis axes bemassung* hilfslinie* mittellinie* schriftfeld* cotas";
constexpr std::string_view frame_words =
    "frame border* sheet* stock material page paper bed format template artboard* background "
    "board workarea rahmen";
constexpr std::string_view default_words =
    "layer ebene calque capa livello laag camada warstwa default block group g path rect circle "
    "ellipse line polygon polyline use svg symbol text tspan surface page p x xmlid svgid shape "
    "compound vector copy a flow root";

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80; }

/// In lower case. "topCut_2" has "top" and "cut".
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    if (is_upper(c) || is_lower(c)) {
      if (is_lower(before) ? is_upper(c) : !is_upper(before)) words.emplace_back();
      words.back() += c;
    }
    before = c;
  }
  for (std::string& word : words) word = lower_case(word);
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find(' '));
    if (entry.ends_with('*') ? word.starts_with(entry.substr(0, entry.size() - 1))
                             : word == entry) {
      return true;
    }
    list.remove_prefix(std::min(list.size(), entry.size() + 1));
  }
  return false;
}

bool has_any(const std::vector<std::string>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const auto& word) { return is_among(word, list); });
}

Role role_by_words(const std::vector<std::string>& words) {
  const auto has = [&](std::string_view list) { return has_any(words, list); };
  if (has("nocut donotcut noprint noplot")) return Role::annotation;
  if (has(cut_words) || has(outline_words) || has(hole_words)) {
    if (has("no not dont")) return Role::annotation;
    if (has(mark_words) || has(annotation_words)) return Role::unknown;
    if (has(hole_words)) return has(outline_words) ? Role::cut : Role::hole;
    if (has("sheet* stock page paper material") && !has(cut_words)) return Role::frame;
    return has(outline_words) ? Role::outline : Role::cut;
  }
  // "Center line" is an annotation, but "center plate" is a part.
  const bool names_part = has("center centre guide axis title note") && words.size() > 1 &&
                          !has("line lines mark marks block* sw am iv layer");
  if (has(annotation_words) && !names_part && !has("bend*")) return Role::annotation;
  if (has(mark_words)) return Role::mark;
  return has(frame_words) ? Role::frame : Role::unknown;
}

/// The number that the text ends with.
std::optional<double> last_number(std::string_view text) {
  text.remove_prefix(text.find_last_not_of("0123456789.") + 1);
  double number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number > 0 ? std::optional(number) : std::nullopt;
}

constexpr std::string_view mark_prefix = "MARK-";

}  // namespace

Role role_of(std::string_view layer) {
  if (layer == "OUTER") return Role::outer;
  if (layer == "INNER") return Role::inner;
  if (layer == "LABEL") return Role::label;
  if (layer == "SHEET" || layer == "STOCK") return Role::sheet;
  if (layer.starts_with(mark_prefix)) return Role::own_mark;
  const std::vector<std::string> words = words_of(layer);
  return has_any(words, "pocket*") && pocket_of(layer) ? Role::pocket : role_by_words(words);
}

std::optional<Pocket> pocket_of(std::string_view layer) {
  const std::string name = lower_case(std::string(layer));
  const std::vector<std::string> words = words_of(layer);
  const bool has_depth =
      layer.starts_with("POCKET-") ||
      (name.ends_with("mm") &&
       (has_any(words, "pocket*") || layer.starts_with("TOP-") || layer.starts_with("REV-")));
  const std::optional<double> depth =
      last_number(name.substr(0, name.find_last_of("0123456789") + 1));
  if (!has_depth || !depth) return std::nullopt;
  const bool is_below = layer.ends_with("-BOTTOM") || layer.starts_with("REV-");
  return Pocket{{}, *depth, is_below ? Pocket::Side::bottom : Pocket::Side::top};
}

std::string mark_layer(const std::string& layer) {
  return layer.starts_with(mark_prefix) ? layer.substr(mark_prefix.size()) : layer;
}

bool is_default_name(std::string_view name) {
  return name.starts_with('*') || name.starts_with("A$") ||
         std::ranges::all_of(words_of(name),
                             [](const auto& word) { return is_among(word, default_words); });
}

}  // namespace orbpack::drawing
