#include "input/parts.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "input/file_bytes.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/parse/part_table.h"
#include "input/part_files.h"
#include "orbpack/errors.h"
#include "orbpack/merged.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The quantity of a table is that of whole sets.
std::vector<PartOrder> table_orders(const PartOrder& table) try {
  const FileBytes bytes(table.file, max_nest_bytes);
  std::vector<PartOrder> rows = parse_part_table(bytes.view());
  for (PartOrder& row : rows) {
    row.file = path_from(std::filesystem::path(table.file).parent_path(), row.file);
    if (row.quantity) *row.quantity *= table.quantity.value_or(1);
    if (!row.turn) row.turn = table.turn;
    if (is_table(row.file)) {
      throw InputError(fmt::format("it lists another table, '{}'", printable(row.file)));
    }
    if (!file_exists(row.file) && !exact_container({row.file})) {
      throw InputError(fmt::format("there is no file '{}'", printable(row.file)));
    }
  }
  return rows;
} catch (const InputError& error) {
  throw InputError(
      fmt::format("cannot read the table of parts '{}': {}", printable(table.file), error.what()));
}

/// Runs `work`, and says in its errors which part it was at.
template <class Work>
auto about_part(const PartOrder& order, const Work& work) {
  try {
    return work();
  } catch (const NotClosed& error) {
    throw InputError(fmt::format("the part '{}' is open, and only a closed one can be nested ({})",
                                 order.name, error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("for the part '{}', {}", order.name, error.what()));
  }
}

double volume_of(std::span<const Body> solids) {
  double volume = 0;
  for (const Body& solid : solids) volume += make_container(solid)->volume();
  return volume;
}

}  // namespace

std::vector<PartOrder> part_orders(const Request& request) {
  std::vector<PartOrder> orders;
  for (const PartOrder& part : request.parts) {
    const std::vector<PartOrder> rows =
        is_table(part.file) ? table_orders(part) : std::vector{part};
    orders.insert(orders.end(), rows.begin(), rows.end());
  }
  std::size_t count = 0;
  for (const PartOrder& order : orders) count += order.quantity.value_or(0);
  if (orders.size() > max_kinds) {
    throw InputError(
        fmt::format("{} kinds of part are over the limit of {}", orders.size(), max_kinds));
  }
  if (count > max_parts) {
    throw InputError(fmt::format("{} parts are over the limit of {}", count, max_parts));
  }
  return orders;
}

std::vector<PartOrder> part_orders(const Request& request, const SavedNest& saved) {
  std::vector<PartOrder> orders = saved.parts;
  for (PartOrder& order : orders) {
    order.file = saved_path(order.file, request);
    if (request.turn) order.turn = request.turn;
  }
  return orders;
}

std::vector<std::vector<Body>> read_parts(NestOutcome& outcome, const Request& request,
                                          std::vector<PartOrder> orders) {
  std::vector<ShapeSource> sources;
  std::set<std::string> names;
  for (PartOrder& order : orders) {
    const ShapeSource& source = sources.emplace_back(find_source(order.file, "part", request));
    if (!source.held) outcome.inputs.emplace_back(source.name);
    order.name = unique_name(order.name.empty() ? short_name(source) : order.name, names);
    order.turn = order.turn.value_or(request.turn.value_or(Turn()));
    order.unit = order.unit.value_or(request.unit);
  }

  std::vector<std::vector<Body>> kinds;
  for (const PartOrder& order : orders) {
    const ShapeSource& source = sources[kinds.size()];
    const std::vector<Body>& solids = kinds.emplace_back(
        about_part(order, [&] { return bodies_in(source, order.unit.value_or(1), Role::part); }));
    PartKind part{order, merged(solids), about_part(order, [&] { return volume_of(solids); })};
    part.body.name = order.name;
    outcome.parts.push_back(std::move(part));

    for (const Body& solid : solids) {
      for (const std::string& notice : solid.notices) {
        note(outcome.notices, request, {fmt::format("in the part '{}', {}", order.name, notice)});
      }
    }
    if (solids.size() == 1) continue;
    note(outcome.notices, request,
         {fmt::format("the {} solids of the part '{}' are nested as one piece; to nest them apart, "
                      "give each a file of its own",
                      solids.size(), order.name)});
  }
  return kinds;
}

NestPart nest_part_of(const PartOrder& order, std::span<const Body> solids,
                      NestPart (*enclose)(const Body&)) {
  NestPart part{order.name, {}, order.quantity, order.turn.value_or(Turn()), true};
  for (const Body& solid : solids) {
    const NestPart piece = about_part(order, [&] { return enclose(solid); });
    append_mesh(part.mesh, piece.mesh);
    part.analytic = part.analytic && piece.analytic;
    part.oversize = std::max(part.oversize, piece.oversize);
  }
  return part;
}

}  // namespace orbpack::job
