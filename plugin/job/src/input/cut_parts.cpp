#include "input/cut_parts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "input/cut_notices.h"
#include "input/file_bytes.h"
#include "input/flat_file.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/parse/cut_table.h"
#include "input/part_files.h"
#include "orbpack/errors.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// A table's row, with what it leaves open as the table's own order has it. The quantity of a
/// table is that of whole sets.
PartOrder row_order(PartOrder row, const PartOrder& table) {
  row.quantity = row.quantity.value_or(1) * table.quantity.value_or(1);
  row.most = row.most || table.most;
  if (!row.turn) row.turn = table.turn;
  if (!row.flip) row.flip = table.flip;
  if (!row.unit) row.unit = table.unit;
  if (!row.thickness) row.thickness = table.thickness;
  return row;
}

FlatPart rectangle_part(const PartOrder& row, const Vec2& size) {
  return {row.name.empty() ? fmt::format("{:g} x {:g}", size.x(), size.y()) : row.name,
          {{rectangle_loop({Vec2::Zero(), size})}},
          row.thickness};
}

[[noreturn]] void refuse_number(const PartOrder& order, std::string_view why) {
  throw InputError(
      fmt::format("number {} in '{}' {}", order.solid.value_or(1), printable(order.file), why));
}

class PartGatherer {
 public:
  PartGatherer(const Request& request, std::span<const Sheet> sheets) : request_(request) {
    if (request.thickness) thicknesses_.push_back(*request.thickness);
    for (const Sheet& sheet : request.thickness ? std::span<const Sheet>() : sheets) {
      if (sheet.thickness) thicknesses_.push_back(*sheet.thickness);
    }
  }

  void add(PartOrder order, bool from_table = false) {
    if (!order.unit) order.unit = unit_asked(request_);
    if (!is_table(order.file)) return add_file(order);
    const std::vector<CutRow>& rows = table_of(order).rows;
    if (order.solid) return add_row(order, rows);

    for (std::size_t number = 1; number <= rows.size(); ++number) {
      const CutRow& row = rows[number - 1];
      PartOrder part = row_order(row.order, order);
      if (row.size) {
        part.file = order.file;
        part.solid = number;
        add_row(part, rows);
      } else if (from_table) {
        throw InputError(fmt::format("the table '{}' is listed in another, and lists files itself",
                                     printable(order.file)));
      } else {
        part.file = path_from(std::filesystem::path(order.file).parent_path(), part.file);
        add(part, true);
      }
    }
  }

  CutParts finish() {
    const std::vector<std::string> omitted = omission_notices(parts_.left_out, passed_over_);
    if (parts_.kinds.empty()) {
      throw InputError(fmt::format("there is no part to cut: {}", fmt::join(omitted, "; ")));
    }
    note(parts_.notices, request_, of_files_.merged("", "each of "));
    note(parts_.notices, request_, of_parts_.merged("the part ", "each of the parts "));
    note(parts_.notices, request_, omitted);
    note(parts_.notices, request_, material_caveat(parts_.sources));
    return std::move(parts_);
  }

 private:
  using FileAndUnit = std::pair<std::string, std::optional<double>>;

  const CutTable& table_of(const PartOrder& order) try {
    const auto [known, is_new] = tables_.try_emplace({order.file, order.unit});
    if (!is_new) return known->second;
    known->second = parse_cut_table(FileBytes(order.file, max_nest_bytes).view(), order.unit);
    parts_.inputs.emplace_back(order.file);
    of_files_.add(order.file, known->second.notices);
    return known->second;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read the table of parts '{}': {}", printable(order.file),
                                 error.what()));
  }

  const FlatParts& file_of(const ShapeSource& source, std::optional<double> unit) {
    const auto [known, is_new] = files_.try_emplace({source.name, unit});
    if (!is_new) return known->second;
    known->second = read_flat(source, unit);
    if (!source.held) parts_.inputs.emplace_back(source.name);
    of_files_.add(source.name, known->second.notices);
    return known->second;
  }

  /// One rectangle of a cut list.
  void add_row(PartOrder order, const std::vector<CutRow>& rows) {
    const std::size_t index = order.solid.value_or(1) - 1;
    const std::optional<Vec2> size = index < rows.size() ? rows[index].size : std::nullopt;
    if (!size) refuse_number(order, "is no row with a length and a width");
    const PartOrder& row = rows[index].order;
    if (!order.turn) order.turn = row.turn;
    if (order.material.empty()) order.material = row.material;
    keep(rectangle_part(row, *size), order);
  }

  void add_file(const PartOrder& order) {
    const ShapeSource source = find_source(order.file, "part", request_);
    const FlatParts& file = file_of(source, order.unit);
    const bool several = file.parts.size() + file.left_out.size() > 1;
    const auto kinds = order.solid || !several
                           ? one_part(order, source, file, several)
                           : count_equal(file.parts, turn_of(order), flip_of(order));
    if (several && !order.solid) {
      for (const LeftOut& solid : file.left_out) parts_.left_out.push_back({order.file, solid});
    }

    // The names in a file of one part are mostly those of its program.
    const bool alone = !several || (!order.solid && kinds.size() == 1 && file.left_out.empty());
    const std::string stem = order.name.empty() ? short_name(source) : order.name;
    for (FlatPart part : kinds) {
      PartOrder own = order;
      own.solid = several ? std::optional(part.number) : std::nullopt;
      if (!order.solid) own.name.clear();
      if (alone) part.name = stem;
      if (part.name.empty()) part.name = fmt::format("{} {}", stem, part.number);
      keep(std::move(part), own);
    }
  }

  /// The part that an order picks, or the only one of its file. None if that is not flat.
  std::vector<FlatPart> one_part(const PartOrder& order, const ShapeSource& source,
                                 const FlatParts& file, bool several) {
    const std::size_t number = order.solid.value_or(1);
    const auto flat = std::ranges::find(file.parts, number, &FlatPart::number);
    const bool is_flat = flat != file.parts.end();
    if (!is_flat && std::ranges::count(file.left_out, number, &LeftOut::number) == 0) {
      refuse_number(order, "is not there");
    }

    std::vector<double> wanted = several ? std::vector<double>() : thicknesses_;
    if (order.thickness) wanted = {*order.thickness};
    const auto suits = [&](double it) { return CutProblem().agree(flat->thickness, it); };
    if (is_flat && (!flat->body || wanted.empty() || std::ranges::any_of(wanted, suits))) {
      return {*flat};
    }
    const Body body = is_flat && flat->body
                          ? *flat->body
                          : bodies_in(source, order.unit.value_or(1), Role::part).at(number - 1);
    // Whoever spells out a box means to cut it.
    if (const auto exact = is_flat ? nullptr : exact_container(source)) {
      wanted.push_back(exact->bounds().sizes().minCoeff());
    }
    for (const double thickness : wanted) {
      if (auto prism = as_prism(body, thickness)) {
        prism->number = number;
        return {*prism};
      }
    }
    if (is_flat) return {*flat};
    if (order.solid) refuse_number(order, "is not flat");
    parts_.left_out.push_back({order.file, {short_name(source), number}});
    return {};
  }

  Turn turn_of(const PartOrder& order) const {
    return order.turn.value_or(request_.turn.value_or(Turn()));
  }
  bool flip_of(const PartOrder& order) const { return order.flip.value_or(request_.flip); }

  void keep(FlatPart part, PartOrder order) {
    if (!order.name.empty()) part.name = order.name;
    if (!CutProblem().agree(part.thickness, order.thickness)) {
      part.notices.push_back(fmt::format("its thickness is {:g} mm, and not {:g} mm as listed",
                                         part.thickness.value_or(0), order.thickness.value_or(0)));
    }
    if (part.thickness) order.thickness = part.thickness;
    if (!order.thickness) order.thickness = request_.thickness;
    if (const std::string cause = why_not_taken(order, request_); !cause.empty()) {
      return passed_over_.add(part.name, {cause});
    }
    if (parts_.kinds.size() == max_flat_kinds) {
      throw InputError(fmt::format("the kinds of part are over the limit of {}", max_flat_kinds));
    }

    order.name = unique_name(part.name, names_);
    order.quantity = order.quantity.value_or(1) * part.quantity;
    if (order.most) order.quantity.reset();
    order.turn = turn_of(order);
    order.flip = flip_of(order);
    of_parts_.add(order.name, part.notices);
    of_parts_.add(order.name, area_caveat(order, part.profile));
    parts_.kinds.push_back({order.name, std::move(part.profile), order.thickness, order.quantity,
                            turn_of(order), flip_of(order)});
    parts_.sources.push_back({std::move(order), std::move(part.body), part.frame});
  }

  const Request& request_;
  std::vector<double> thicknesses_;  ///< Those that the request or its sheets name.
  std::map<FileAndUnit, CutTable> tables_;
  std::map<FileAndUnit, FlatParts> files_;
  std::set<std::string> names_;
  SharedNotices of_files_, of_parts_, passed_over_;
  CutParts parts_;
};

}  // namespace

CutParts read_cut_parts(const Request& request, std::span<const PartOrder> orders,
                        std::span<const Sheet> sheets) {
  PartGatherer gatherer(request, sheets);
  for (const PartOrder& order : orders) gatherer.add(order);
  return gatherer.finish();
}

}  // namespace orbpack::job
