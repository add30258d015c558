#include "input/parse/cut_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <limits>

#include "input/parse/part_order.h"
#include "input/parse/part_table.h"
#include "input/parse/quantity.h"
#include "input/parse/table_lengths.h"
#include "orbpack/text_encoding.h"
#include "support/text.h"

namespace orbpack::job {
namespace cut_table {
namespace {

// clang-format off
enum Field { file, name, quantity, turn, length, width, height, thickness, material, grain, flip,
             enabled, solid, unit };

// A size for cutting, which allows for trimming, comes before the finished one.
constexpr auto fields = std::to_array<TableField>({
    file_field,
    {"name label partname designation désignation bezeichnung nom nome nombre component "
     "componentname part piece panel item description teil bauteil", true},
    quantity_field,
    {"turn turns turning rotation rotate canrotate rotatable allowrotation"},
    {"cuttinglength cutlength lengthraw rawlength longueurbrute rohlänge length len l bboxlength "
     "finishedlength finallength partlength longueur longueurfinie länge laenge largo lunghezza "
     "lengte comprimento", true},
    {"cuttingwidth cutwidth widthraw rawwidth largeurbrute rohbreite width w b bboxwidth "
     "finishedwidth finalwidth partwidth largeur largeurfinie breite ancho larghezza breedte "
     "largura", true},
    {"height h depth hauteur höhe alto altezza hoogte altura", true},
    {"thickness cuttingthickness thicknessraw thick thk th t bboxthickness materialthickness dicke "
     "stärke Épaisseur épaisseur epaisseur Épaisseurbrute Épaisseurfinie espesor grosor spessore "
     "dikte espessura", true},
    {"material materialname mat werkstoff matière matériau materiale materiaal materialtype", true},
    {"grain graindirection grainlock maserung fil veta"},
    {"flip"},
    {"enabled"},
    {"solid"},
    {"unit units", true},
});
// clang-format on

bool is_among(std::string_view text, std::string_view words) {
  return std::ranges::count(split(words, ' '), lower_case(text)) > 0;
}

std::optional<bool> yes_or_no(std::string_view text) {
  if (is_among(text, "yes y true 1 x ja wahr oui vrai si sí")) return true;
  if (is_among(text, "no n false 0 - nein falsch non faux")) return false;
  return std::nullopt;
}

bool parse_switch(std::string_view text) {
  if (const auto answer = yes_or_no(text)) return *answer;
  throw InputError(fmt::format("{} is neither yes nor no", excerpt(text)));
}

enum class Grain { none, along, across };

Grain parse_grain(std::string_view text) {
  if (const auto answer = yes_or_no(text)) return *answer ? Grain::along : Grain::none;
  if (is_among(text, "none any free n/a")) return Grain::none;
  if (is_among(text, "l length lengthwise long along h horizontal")) return Grain::along;
  if (is_among(text, "w width widthwise cross across v vertical")) return Grain::across;
  throw InputError(fmt::format("{} is not one of length, width and none", excerpt(text)));
}

/// The columns of a rectangle's two sides. There are fewer if the table has no rectangles.
std::vector<Field> sides_of(const Table& table) {
  std::vector<Field> sides;
  for (const Field field : {length, width, height}) {
    if (table.has(field) && sides.size() < 2) sides.push_back(field);
  }
  return sides;
}

bool is_header(const Table& table) {
  return sides_of(table).size() == 2 ||
         (table.has(file) && (table.has(quantity) || table.has(thickness) || table.all_known()));
}

class Reader {
 public:
  explicit Reader(Table table) : table_(std::move(table)), sides_(sides_of(table_)) {
    const bool three_sizes = table_.has(length) && table_.has(width) && table_.has(height);
    if (three_sizes && !table_.has(thickness)) thickness_ = height;
  }

  CutTable read(std::optional<double> asked_unit) {
    while (table_.next_row()) {
      if (!read_units()) read_row();
    }
    if (drafts_.empty()) throw InputError("it lists no parts");

    CutTable result{{}, caveats()};
    const double bare = lengths_.bare_unit(asked_unit, table_.separator(), result.notices);
    for (const Draft& draft : drafts_) result.rows.push_back(finished(draft, bare));
    return result;
  }

 private:
  using Length = TableLengths::Length;

  /// A row whose bare numbers have no unit yet.
  struct Draft {
    PartOrder order;
    std::size_t line;
    std::vector<Length> sides = {};
    std::optional<Length> thickness = {};
  };

  /// Whether the row gives the units of the columns.
  bool read_units() {
    const auto unit_there = [&](Field field) { return millimetres_in(table_.cell(field)); };
    if (sides_.size() < 2 || !unit_there(sides_[0]) || !unit_there(sides_[1])) return false;
    for (const Field field : {sides_[0], sides_[1], thickness_}) units_[field] = unit_there(field);
    return true;
  }

  void read_row() {
    const auto is_empty = [&](Field field) { return table_.cell(field).empty(); };
    const bool is_file = !is_empty(file);
    if (!is_file && sides_.size() < 2) {
      throw InputError(fmt::format("line {} names no file", table_.line()));
    }
    if ((!is_file && std::ranges::all_of(sides_, is_empty)) ||
        cell_number(table_.cell(quantity)) == 0.0 ||
        !table_.parsed(enabled, parse_switch).value_or(true)) {
      passed_over_.push_back(std::to_string(table_.line()));
      return;
    }
    if (drafts_.size() == max_flat_kinds) {
      throw InputError(
          fmt::format("it has more than the limit of {} kinds of part", max_flat_kinds));
    }

    Draft& draft = drafts_.emplace_back(Draft{order_of_row(), table_.line()});
    const std::optional<double> row_unit = millimetres_in(table_.cell(unit));
    unknown_units_ = unknown_units_ || (!row_unit && !is_empty(unit));
    const auto unit_in = [&](Field field) {
      if (row_unit) return row_unit;
      return units_[field] ? units_[field] : heading_unit(table_.heading(field));
    };
    draft.thickness = table_.parsed(thickness_, [&](std::string_view cell) {
      return lengths_.read(cell, unit_in(thickness_), draft.line);
    });
    if (is_file) draft.order.unit = row_unit;
    for (const Field side : is_file ? std::vector<Field>() : sides_) {
      const auto size = table_.parsed(side, [&](std::string_view cell) {
        return lengths_.read_side(cell, unit_in(side), draft.line);
      });
      if (!size) throw InputError(fmt::format("line {} has only one side", draft.line));
      draft.sides.push_back(*size);
    }
    apply_grain(draft);
  }

  PartOrder order_of_row() const {
    PartOrder order{.file = table_.cell(file),
                    .name = readable_name(table_.cell(name)),
                    .most = is_most(table_.cell(quantity)),
                    .flip = table_.parsed(flip, parse_switch),
                    .material = readable_name(table_.cell(material))};
    if (!order.most) order.quantity = table_.parsed(quantity, parse_part_quantity);
    order.solid = table_.parsed(solid, [](std::string_view cell) {
      return parse_whole_number(cell, 1, std::numeric_limits<int>::max());
    });
    const std::optional<bool> may_turn = yes_or_no(table_.cell(turn));
    if (!may_turn) order.turn = table_.parsed(turn, parse_cut_turn);
    if (may_turn == false) order.turn = end_for_end;
    return order;
  }

  /// A sheet's grain runs along x.
  void apply_grain(Draft& draft) {
    const Grain way = table_.parsed(grain, parse_grain).value_or(Grain::none);
    if (way == Grain::none) return;
    if (way == Grain::across && draft.sides.empty()) {
      table_.refuse(grain, "of a file can only run along its longest side");
    }
    if (way == Grain::across) std::swap(draft.sides[0], draft.sides[1]);
    if (!draft.order.turn) {
      draft.order.turn = draft.sides.empty() ? Turn{Turn::Rule::grain} : end_for_end;
    }
    if (!draft.sides.empty()) ++grained_[way == Grain::across ? 1 : 0];
  }

  static CutRow finished(const Draft& draft, double bare) {
    CutRow row{draft.order};
    if (draft.thickness) row.order.thickness = draft.thickness->millimetres(bare);
    if (draft.sides.empty()) return row;
    const Vec2 size(draft.sides[0].millimetres(bare), draft.sides[1].millimetres(bare));
    // Nobody cuts a strip of 1.2 mm by 600, and "1.200" is 1200 to many.
    constexpr double slenderest = 10;
    for (const int side : {0, 1}) {
      const Length& typed = draft.sides[side];
      if (!typed.may_group || size[side] != typed.amount) continue;
      if (size[1 - side] < slenderest * size[side]) continue;
      throw InputError(fmt::format(
          "on line {}, '{:.3f}' may have a decimal point or a thousands separator; write it with "
          "fewer digits, or with no separator",
          draft.line, typed.amount));
    }
    row.size = size;
    return row;
  }

  std::vector<std::string> caveats() const {
    std::vector<std::string> notices;
    if (!passed_over_.empty()) {
      notices.push_back(
          fmt::format("what has no sizes, a quantity of 0 or is not enabled is left out: line{} {}",
                      passed_over_.size() > 1 ? "s" : "", listed(passed_over_)));
    }
    const auto uncounted = [](const Draft& it) {
      return !it.sides.empty() && !it.order.quantity && !it.order.most;
    };
    if (std::ranges::any_of(drafts_, uncounted)) {
      notices.emplace_back("a row with no quantity is one part");
    }
    for (std::size_t side = 0; side < grained_.size(); ++side) {
      if (grained_[side] == 0) continue;
      notices.push_back(fmt::format("for the grain, {} of the rows keep their '{}' along x",
                                    grained_[side], table_.heading(sides_[side])));
    }
    std::vector<std::string> unused = table_.unused_headings();
    if (unknown_units_) unused.push_back(table_.heading(unit));
    if (!unused.empty()) {
      notices.push_back(fmt::format("the column{} {} {} not used", unused.size() > 1 ? "s" : "",
                                    listed(in_quotes(unused)), unused.size() > 1 ? "are" : "is"));
    }
    return notices;
  }

  static constexpr Turn end_for_end{Turn::Rule::z, 180};

  Table table_;
  std::vector<Field> sides_;
  Field thickness_ = thickness;
  std::array<std::optional<double>, fields.size()> units_{};  ///< From a row of units.
  TableLengths lengths_;
  std::vector<Draft> drafts_;
  std::vector<std::string> passed_over_;  ///< The numbers of lines.
  std::array<std::size_t, 2> grained_{};  ///< The rows whose grain runs along each side.
  bool unknown_units_ = false;
};

}  // namespace
}  // namespace cut_table

CutTable parse_cut_table(std::string_view bytes, std::optional<double> unit) {
  std::string storage;
  const std::string_view text = text_of(bytes, storage);
  auto table = Table::find(text, cut_table::fields, cut_table::is_header);
  if (!table) {
    throw InputError(
        "it has no header that names the columns length, width and quantity, or file and quantity");
  }
  CutTable result = cut_table::Reader(std::move(*table)).read(unit);
  if (as_utf8(std::string(text)) != text) {
    result.notices.emplace_back("the text is not UTF-8, so names are read as Windows-1252");
  }
  return result;
}

}  // namespace orbpack::job
