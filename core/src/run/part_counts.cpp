#include "run/part_counts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "orbpack/nest_parts.h"

namespace orbpack {

void validate_part(const std::string& name, std::optional<std::size_t> quantity, double degrees) {
  constexpr double finest_turn = 0.1;  // A free turn about z serves for less.
  if (quantity && (*quantity == 0 || *quantity > max_parts)) {
    throw InputError(fmt::format("the quantity of '{}' must be from 1 to {}, not {}", name,
                                 max_parts, *quantity));
  }
  if (degrees != 0 && !(degrees >= finest_turn && degrees <= 360)) {
    throw InputError(fmt::format("the turn of '{}' must be from {} to 360 degrees, not {}", name,
                                 finest_turn, degrees));
  }
}

void require_few_parts(double count) {
  if (count <= max_parts) return;
  throw InputError(fmt::format("{} parts are over the limit of {}", count, max_parts));
}

void require_few_fit(const std::string& name, double count) {
  if (count <= max_parts || !std::isfinite(count)) return;
  throw InputError(
      fmt::format("about {:.2g} of '{}' would fit, over the limit of {} parts; give a quantity, or "
                  "check the unit",
                  count, name, max_parts));
}

DoesNotFit too_few_fit(std::span<const PartCount> parts) {
  constexpr std::size_t most_named = 8;
  std::size_t wanted = 0;
  std::size_t placed = 0;
  std::vector<std::string> lacking;
  for (const PartCount& part : parts) {
    const std::size_t quantity = part.quantity.value_or(0);
    wanted += quantity;
    placed += std::min(part.placed, quantity);
    if (part.placed >= quantity) continue;
    lacking.push_back(fmt::format("{} of {} '{}'", part.placed, quantity, part.name));
  }
  if (wanted == 0) return {"no room was found for any part", 0, 0};
  const bool all_named = lacking.size() == parts.size();
  if (lacking.size() > most_named) {
    lacking[most_named - 1] =
        fmt::format("too few of {} more kinds", lacking.size() - most_named + 1);
    lacking.resize(most_named);
  }
  return {fmt::format("only {} of {} parts fit: {}{}", placed, wanted, fmt::join(lacking, ", "),
                      all_named ? "" : ", and all the others"),
          placed, 0};
}

}  // namespace orbpack
