#include "input/sheets.h"

#include <fmt/core.h>

#include <algorithm>

#include "input/flat_file.h"
#include "input/notices.h"
#include "input/parse/container_spec.h"
#include "input/parse/part_order.h"
#include "input/part_files.h"
#include "orbpack/errors.h"
#include "orbpack/regions.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

bool is_whole_sheet(const SheetOrder& order) {
  return is_sheet_spec(order.file) && !file_exists(order.file);
}

Sheet whole_sheet(const SheetOrder& order) {
  const auto [x, y, thickness] = parse_sheet_spec(order.file);
  return {
      printable(order.file), {rectangle_loop({Vec2::Zero(), Vec2(x, y)})}, thickness, order.count};
}

/// A pocket is a defect too.
Region sound_region(const Profile& profile) {
  Region region = profile.region;
  for (const Pocket& pocket : profile.pockets) {
    const std::vector<Region> pieces = clipped(region, Boolean::subtract, pocket.region);
    region.clear();
    for (const Region& piece : pieces) region.insert(region.end(), piece.begin(), piece.end());
  }
  return region;
}

Sheet read_remnant(const SheetOrder& order, const Request& request, CutOutcome& outcome) {
  const std::string name = printable(order.file);
  if (is_table(order.file)) {
    throw InputError(fmt::format("'{}' is a table; name the sheet first, as sheet:X,Y", name));
  }
  const bool is_held = request.container.held && request.container.name == order.file;
  const ShapeSource source =
      is_held ? request.container : find_source(order.file, "sheet", request);
  const FlatParts file = read_flat(source, order.unit);
  if (file.parts.size() != 1 || !file.left_out.empty()) {
    throw InputError(fmt::format(
        "a sheet is sheet:X,Y or one flat piece, but '{}' {}", name,
        file.parts.empty() ? "is not flat"
                           : fmt::format("shows {}", file.parts.size() + file.left_out.size())));
  }

  const FlatPart& piece = file.parts.front();
  if (!source.held) outcome.inputs.emplace_back(source.name);
  for (const auto* notices : {&file.notices, &piece.notices}) {
    for (const std::string& notice : *notices) {
      note(outcome.notices, request, {fmt::format("in the sheet '{}', {}", name, notice)});
    }
  }
  return {file_exists(order.file) ? std::filesystem::path(name).filename().string() : name,
          sound_region(piece.profile), piece.thickness, order.count.value_or(1), true};
}

}  // namespace

bool same_file(const std::string& a, const std::string& b) {
  std::error_code missing;
  return a == b || std::filesystem::equivalent(a, b, missing);
}

std::vector<SheetOrder> sheet_orders(const Request& request) {
  if (request.sheets.size() >= max_sheet_kinds) {
    throw InputError(fmt::format("the kinds of sheet are over the limit of {}", max_sheet_kinds));
  }
  const auto order_of = [](const std::string& text) {
    return file_exists(text) ? SheetOrder{text} : parse_sheet_argument(text);
  };
  const ShapeSource& first = request.container;
  std::vector<SheetOrder> orders = {first.held ? SheetOrder{first.name} : order_of(first.name)};
  for (const std::string& text : request.sheets) orders.push_back(order_of(text));
  return orders;
}

std::vector<SheetOrder> sheet_orders(const Request& request, const SavedCut& saved,
                                     std::vector<std::string>& notices) {
  std::vector<SheetOrder> supply = saved.supply;
  for (SheetOrder& kind : supply) kind.file = saved_path(kind.file, request);
  std::vector<SheetOrder> given = sheet_orders(request);
  std::vector<bool> named(supply.size());

  const auto replace_where = [&](const auto& matches) {
    for (std::size_t kind = 0; kind < supply.size(); ++kind) {
      const auto found = std::ranges::find_if(
          given, [&](const SheetOrder& order) { return matches(order, supply[kind]); });
      if (named[kind] || found == given.end()) continue;
      if (!same_file(found->file, supply[kind].file)) supply[kind] = *found;
      if (found->count) supply[kind].count = found->count;
      named[kind] = true;
      given.erase(found);
    }
  };
  replace_where([](const auto& a, const auto& b) { return same_file(a.file, b.file); });
  replace_where(
      [](const auto& a, const auto& b) { return is_whole_sheet(a) == is_whole_sheet(b); });
  replace_where([](const auto&, const auto&) { return true; });

  for (std::size_t kind = 0; kind < supply.size(); ++kind) {
    if (named[kind]) continue;
    note(notices, request, {fmt::format("using --sheet {}, as saved", supply[kind].file)});
  }
  supply.insert(supply.end(), given.begin(), given.end());
  return supply;
}

void read_sheets(CutOutcome& outcome, const Request& request, std::vector<SheetOrder> orders) {
  for (SheetOrder& order : orders) {
    const bool whole = is_whole_sheet(order);
    if (!whole && !order.unit) order.unit = unit_asked(request);
    Sheet sheet = whole ? whole_sheet(order) : read_remnant(order, request, outcome);
    outcome.problem.sheets.push_back(std::move(sheet));
  }
  outcome.supply = std::move(orders);
}

}  // namespace orbpack::job
