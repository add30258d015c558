#include "input/parse/part_table.h"

#include <fmt/core.h>

#include <array>

#include "input/parse/part_order.h"

namespace orbpack::job {

std::vector<PartOrder> parse_part_table(std::string_view bytes) {
  enum { file, name, quantity, turn };
  static constexpr std::array<TableField, 4> fields = {
      {file_field, {"name label partname"}, quantity_field, {"turn turns turning rotation"}}};

  std::string storage;
  auto table = Table::find(text_of(bytes, storage), fields, [](const Table& header) {
    return header.has(file) && (header.has(quantity) || header.all_known());
  });
  if (!table) throw InputError("it has no header that names the columns file and quantity");

  std::vector<PartOrder> parts;
  while (table->next_row()) {
    if (table->cell(file).empty()) {
      throw InputError(fmt::format("line {} names no file", table->line()));
    }
    parts.push_back({table->cell(file), table->parsed(quantity, parse_part_quantity),
                     table->parsed(turn, parse_turn), table->cell(name)});
    if (parts.size() > max_kinds) {
      throw InputError(fmt::format("it has more than the limit of {} kinds of part", max_kinds));
    }
  }
  if (parts.empty()) throw InputError("it lists no parts");
  return parts;
}

}  // namespace orbpack::job
