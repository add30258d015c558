#pragma once

#include <optional>
#include <span>
#include <string>

#include "orbpack/errors.h"

// What `nest` and `cut` say about the quantities of parts. The checks throw InputError.

namespace orbpack {

/// `degrees` is the step of its turn, or 0.
void validate_part(const std::string& name, std::optional<std::size_t> quantity, double degrees);
void require_few_parts(double count);
/// For a part with no quantity, of which about `count` would fit.
void require_few_fit(const std::string& name, double count);

struct PartCount {
  std::string name;
  std::optional<std::size_t> quantity;
  std::size_t placed;
};

DoesNotFit too_few_fit(std::span<const PartCount> parts);

}  // namespace orbpack
