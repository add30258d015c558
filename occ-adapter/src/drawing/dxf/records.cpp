#include "drawing/dxf/records.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "input/binary_number.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack::drawing {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();
constexpr int comment_code = 999;

bool ends_file(const Tag& tag) { return tag.code == 0 && tag.text == "EOF"; }

[[noreturn]] void fail_at(std::size_t line, std::string_view found, std::string_view wanted) {
  constexpr std::size_t longest_quote = 30;
  throw InputError(fmt::format("line {} has '{}' in place of {}", line,
                               readable_name(found.substr(0, longest_quote)), wanted));
}

/// Takes a line off the text, and gives it trimmed.
std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  // A file that was converted twice has two returns before each line feed.
  const std::size_t ending = text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : 1;
  text.remove_prefix(std::min(ending, text.size()));
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

double number_in(std::string_view text) {
  std::string digits(text.substr(text.starts_with('+') ? 1 : 0));
  std::ranges::replace(digits, ',', '.');  // Some exporters follow their locale.
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() && end == digits.data() + digits.size() ? value : no_number;
}

std::vector<Tag> text_tags(std::string_view text) {
  std::vector<Tag> tags;
  for (std::uint32_t line = 1; !text.empty() && (tags.empty() || !ends_file(tags.back())); ++line) {
    const std::string_view digits = take_line(text);
    if (digits.empty()) continue;
    int code = 0;
    if (std::from_chars(digits.begin(), digits.end(), code).ptr != digits.end()) {
      fail_at(line, digits, "a group code of DXF");
    }
    const std::string_view value = take_line(text);
    ++line;
    if (code != comment_code) tags.push_back({code, line, value, number_in(value)});
  }
  return tags;
}

class BinaryTags {
 public:
  /// Up to R12 a code is one byte. The first is 0, and a word follows it.
  explicit BinaryTags(std::string_view bytes)
      : rest_(bytes), has_short_codes_(bytes.size() > 1 && bytes[1] != 0) {}

  std::vector<Tag> all() {
    std::vector<Tag> tags;
    while (!rest_.empty() && (tags.empty() || !ends_file(tags.back()))) tags.push_back(next());
    return tags;
  }

 private:
  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw InputError("it is cut off");
    const std::string_view bytes = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return bytes;
  }

  template <class T>
  double take() {
    return binary_number<T>(take(sizeof(T)).data());
  }

  Tag next() {
    constexpr int escape = 255;
    int code = has_short_codes_ ? take<std::uint8_t>() : escape;
    if (code == escape) code = take<std::int16_t>();
    const auto in = [&](std::initializer_list<std::pair<int, int>> ranges) {
      return std::ranges::any_of(ranges,
                                 [&](auto r) { return r.first <= code && code <= r.second; });
    };
    const auto number = [&](double value) { return Tag{code, 0, {}, value}; };
    if (in({{10, 59}, {110, 149}, {210, 239}, {460, 469}, {1010, 1059}})) {
      return number(take<double>());
    }
    if (in({{60, 79}, {170, 179}, {270, 289}, {370, 389}, {400, 409}, {1060, 1070}})) {
      return number(take<std::int16_t>());
    }
    if (in({{90, 99}, {420, 429}, {440, 459}, {1071, 1071}})) return number(take<std::int32_t>());
    if (in({{160, 169}})) return number(take<std::int64_t>());
    if (in({{290, 299}})) return number(take<std::uint8_t>());
    if (in({{310, 319}, {1004, 1004}})) return {code, 0, take(take<std::uint8_t>()), no_number};
    const std::string_view text = take(rest_.find('\0'));
    take(1);
    return {code, 0, text, no_number};
  }

  std::string_view rest_;
  bool has_short_codes_;
};

}  // namespace

double Tag::number() const {
  if (std::isfinite(value)) return value;
  if (line == 0) throw InputError(fmt::format("a value of group code {} is no number", code));
  fail_at(line, text, "a finite number");
}

std::vector<Tag> tags_of(std::string_view bytes, std::string& storage) {
  using namespace std::string_view_literals;
  constexpr std::string_view sentinel = "AutoCAD Binary DXF\r\n\x1A\0"sv;
  if (bytes.starts_with(sentinel)) return BinaryTags(bytes.substr(sentinel.size())).all();
  if (bytes.starts_with("AC10")) throw InputError("it is a DWG file; save it as DXF");
  return text_tags(decode_text(bytes, storage));
}

const Tag* Record::find(int code) const {
  const auto found = std::ranges::find(tags, code, &Tag::code);
  return found == tags.end() ? nullptr : &*found;
}

std::string_view Record::text(int code, std::string_view otherwise) const {
  const Tag* tag = find(code);
  return tag != nullptr ? tag->text : otherwise;
}

double Record::number(int code, double otherwise) const {
  const Tag* tag = find(code);
  return tag != nullptr ? tag->number() : otherwise;
}

int Record::integer(int code, int otherwise) const {
  constexpr double most = std::numeric_limits<int>::max();
  return std::clamp(number(code, otherwise), -most, most);
}

Vec3 Record::point(int code, const Vec3& otherwise) const {
  return {number(code, otherwise.x()), number(code + 10, otherwise.y()),
          number(code + 20, otherwise.z())};
}

std::vector<double> Record::numbers(int code) const {
  std::vector<double> all;
  for (const Tag& tag : tags) {
    if (tag.code == code) all.push_back(tag.number());
  }
  return all;
}

std::vector<Vec3> Record::points(int code) const {
  std::vector<Vec3> all;
  for (const Record& piece : split(code)) all.push_back(piece.point(code));
  return all;
}

std::vector<Record> Record::split(int code) const {
  std::vector<Record> pieces;
  for (auto start = std::ranges::find(tags, code, &Tag::code); start != tags.end();) {
    const auto end = std::ranges::find(start + 1, tags.end(), code, &Tag::code);
    pieces.push_back({{start, end}});
    start = end;
  }
  return pieces;
}

Record Record::before(int code) const {
  return {{tags.begin(), std::ranges::find(tags, code, &Tag::code)}};
}

}  // namespace orbpack::drawing
