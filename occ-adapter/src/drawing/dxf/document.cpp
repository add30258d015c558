#include "drawing/dxf/document.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "input/code_page.h"
#include "input/files.h"
#include "orbpack/errors.h"
#include "orbpack/text_encoding.h"

namespace orbpack::drawing {
namespace {

std::string key_of(std::string_view name) { return lower_case(std::string(name)); }

template <class Value>
const Value* look_up(const std::map<std::string, Value>& table, std::string_view name) {
  const auto found = table.find(key_of(name));
  return found == table.end() ? nullptr : &found->second;
}

std::vector<Entity> entities_of(std::span<const Record> records) {
  constexpr int embedded_object = 101;
  std::vector<Entity> entities;
  for (const Record& record : records) {
    if (record.type() == "VERTEX") {
      if (!entities.empty()) entities.back().vertices.push_back(record);
    } else if (record.type() != "SEQEND" && record.type() != "ENDBLK") {
      entities.push_back({record.before(embedded_object)});
    }
  }
  return entities;
}

/// The name for iconv of a $DWGCODEPAGE, as "ANSI_1251" or "DOS850".
std::string code_page_of(std::string_view name) {
  const std::size_t digits = name.find_first_of("0123456789");
  const std::string key = key_of(name);
  if (digits == std::string_view::npos) return "";
  return key.starts_with("ansi") || key.starts_with("dos") ? "CP" + key.substr(digits) : "";
}

std::optional<Pen::Style> style_by_name(const std::string& key) {
  const auto has = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  if (has("hidden") || has("verdeckt")) return Pen::Style::hidden;
  if (has("center") || has("centre") || has("phantom") || has("dashdot")) return Pen::Style::center;
  if (has("dash") || has("dot")) return Pen::Style::dashed;
  return std::nullopt;
}

/// Dashes are positive, and the spaces between them negative.
Pen::Style style_by_pattern(const std::vector<double>& pattern) {
  if (std::ranges::none_of(pattern, [](double x) { return x < 0; })) return Pen::Style::solid;
  return pattern.size() > 2 ? Pen::Style::center : Pen::Style::dashed;
}

}  // namespace

DxfDocument::DxfDocument(std::span<const Tag> tags) {
  const std::vector<Record> records = Record{tags}.split(0);
  const auto starts_section = [](const Record& record) { return record.type() == "SECTION"; };
  auto start = std::ranges::find_if(records, starts_section);
  if (start == records.end()) throw InputError("it is no DXF file: it has no SECTION");
  while (start != records.end()) {
    const auto end = std::find_if(start + 1, records.end(), [&](const Record& record) {
      return record.type() == "ENDSEC" || record.type() == "EOF" || starts_section(record);
    });
    const std::string_view name = start->text(2);
    if (end == records.end() && name != "OBJECTS") throw InputError("it is cut off");
    const std::span<const Record> content(start + 1, end);
    if (name == "HEADER") read_header(*start);
    if (name == "TABLES") read_tables(content);
    if (name == "BLOCKS") read_blocks(content);
    if (name == "ENTITIES") {
      for (Entity& entity : entities_of(content)) {
        (entity.integer(67) == 1 ? paper_ : model_).push_back(std::move(entity));
      }
    }
    start = std::find_if(end, records.end(), starts_section);
  }
}

void DxfDocument::read_header(const Record& header) {
  bool is_utf8 = false;
  for (const Record& variable : header.split(9)) {
    if (variable.type() == "$ACADVER") is_utf8 = variable.text(1) >= "AC1021";
    if (variable.type() == "$DWGCODEPAGE") code_page_ = code_page_of(variable.text(3));
    if (variable.type() == "$INSUNITS") unit_code_ = variable.integer(70);
  }
  if (is_utf8) code_page_.clear();
}

void DxfDocument::read_tables(std::span<const Record> records) {
  for (const Record& record : records) {
    const std::string key = key_of(record.text(2));
    if (record.type() == "LAYER") layers_.emplace(key, record);
    if (record.type() == "LTYPE") line_types_.emplace(key, style_by_pattern(record.numbers(49)));
  }
}

void DxfDocument::read_blocks(std::span<const Record> records) {
  Block* block = nullptr;
  for (Entity& entity : entities_of(records)) {
    if (entity.type() == "BLOCK") {
      block = &(blocks_[key_of(entity.text(2))] = {{entity.tags}});
    } else if (block != nullptr) {
      block->entities.push_back(std::move(entity));
    }
  }
}

const DxfDocument::Block* DxfDocument::block(std::string_view name) const {
  return look_up(blocks_, name);
}

const Record* DxfDocument::layer(std::string_view name) const { return look_up(layers_, name); }

Pen::Style DxfDocument::style_of(std::string_view line_type) const {
  const Pen::Style* defined = look_up(line_types_, line_type);
  return style_by_name(key_of(line_type)).value_or(defined ? *defined : Pen::Style::solid);
}

std::string DxfDocument::decoded(std::string_view name) const {
  constexpr std::string_view escape = "\\U+";
  constexpr std::size_t length = escape.size() + 4;
  const std::string text = as_utf8(std::string(name), code_page_);
  std::string resolved;
  for (std::string_view rest = text; !rest.empty();) {
    int point = 0;
    const bool is_escape =
        rest.size() >= length && rest.starts_with(escape) &&
        std::from_chars(&rest[escape.size()], rest.data() + length, point, 16).ptr ==
            rest.data() + length &&
        utf8proc_codepoint_valid(point);
    if (is_escape) {
      std::array<utf8proc_uint8_t, 4> bytes;
      resolved.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(point, bytes.data()));
    } else {
      resolved += rest[0];
    }
    rest.remove_prefix(is_escape ? length : 1);
  }
  return readable_name(resolved);
}

}  // namespace orbpack::drawing
