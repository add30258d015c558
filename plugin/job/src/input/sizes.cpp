#include <fmt/core.h>

#include "input/file_bytes.h"
#include "input/inputs.h"
#include "input/notices.h"
#include "input/parse/size_table.h"
#include "orbpack/errors.h"
#include "support/limits.h"
#include "support/text.h"

namespace orbpack::job {

Sizes read_sizes(const Request& request, std::vector<std::string>& notices) {
  if (!request.sizes) throw InputError("no sizes were given");
  const auto& [name, held] = *request.sizes;
  if (held) {
    validate(*held);
    return *held;
  }
  try {
    const SizeTable table = parse_size_table(FileBytes(name, max_size_table_bytes).view());
    validate(table.sizes);
    note(notices, request, table.notices);
    return table.sizes;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("cannot read the table of sizes '{}': {}", printable(name), error.what()));
  }
}

}  // namespace orbpack::job
