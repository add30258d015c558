#include "input/parts.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <set>

#include "input/file_bytes.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/parse/container_spec.h"
#include "input/parse/part_table.h"
#include "orbpack/errors.h"
#include "orbpack/merged.h"
#include "orbpack/nest_bodies.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

bool file_exists(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::exists(file, ignored);
}

bool is_table(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  return extension == ".csv" || extension == ".tsv" || extension == ".txt";
}

/// A path that a file in `folder` gives. It may have Windows' backslashes, and accents in the
/// other of Unicode's two spellings, which a Mac gives to names. A spec stays as it is.
std::string path_from(const std::filesystem::path& folder, std::string name) {
  if (file_exists(folder / name)) return folder / name;
  if (starts_as_spec(name)) return name;
  std::ranges::replace(name, '\\', '/');
  for (const auto normalize : {utf8proc_NFC, utf8proc_NFD}) {
    const std::unique_ptr<void, void (*)(void*)> text(
        normalize(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), std::free);
    const char* const spelled = static_cast<const char*>(text.get());
    if (spelled != nullptr && file_exists(folder / spelled)) return folder / spelled;
  }
  return folder / name;
}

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

/// Fails at once for a part that is not there.
ShapeSource part_source(const PartOrder& order, const Request& request) {
  const bool plain = !request.find_shape || file_exists(order.file);
  ShapeSource source = plain ? ShapeSource{order.file} : request.find_shape(order.file);
  if (!source.held && !file_exists(source.name) && !exact_container(source)) {
    throw InputError(
        fmt::format("cannot read the part '{}': there is no such file", printable(order.file)));
  }
  return source;
}

std::string unique_name(const PartOrder& order, const ShapeSource& source,
                        std::set<std::string>& taken) {
  const bool is_file = !source.held && file_exists(order.file);
  const std::string plain = printable(!order.name.empty() ? order.name
                                      : is_file ? std::filesystem::path(order.file).stem().string()
                                                : order.file);
  std::string name = plain;
  for (int number = 2; !taken.insert(name).second; ++number) {
    name = fmt::format("{} ({})", plain, number);
  }
  return name;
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
  const std::filesystem::path nest = request.packing ? request.packing->name : "";
  for (PartOrder& order : orders) {
    const std::filesystem::path beside = nest.parent_path() / order.file;
    if (!file_exists(order.file) && file_exists(beside)) order.file = beside;
    if (request.turn) order.turn = request.turn;
  }
  return orders;
}

std::vector<std::vector<Body>> read_parts(NestOutcome& outcome, const Request& request,
                                          std::vector<PartOrder> orders) {
  std::vector<ShapeSource> sources;
  std::set<std::string> names;
  for (PartOrder& order : orders) {
    const ShapeSource& source = sources.emplace_back(part_source(order, request));
    if (!source.held) outcome.inputs.emplace_back(source.name);
    order.name = unique_name(order, source, names);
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

NestPart nest_part_of(const PartOrder& order, std::span<const Body> solids) {
  NestPart part{order.name, {}, order.quantity, order.turn.value_or(Turn()), true};
  for (const Body& solid : solids) {
    const NestPart piece = about_part(order, [&] { return nest_part(solid); });
    append_mesh(part.mesh, piece.mesh);
    part.analytic = part.analytic && piece.analytic;
    part.oversize = std::max(part.oversize, piece.oversize);
  }
  return part;
}

}  // namespace orbpack::job
