#pragma once

#include <filesystem>
#include <optional>
#include <ostream>
#include <string_view>

#include "orbpack/outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

struct Format {
  std::string_view name;
  std::string_view extensions;       ///< In lower case, with spaces between.
  bool lists_centers;                ///< Quick to write, and read back exactly.
  std::optional<ModelFormat> model;  ///< Set for the formats of a model, which have limits.
  void (*write)(std::ostream& out, const Outcome& outcome, const OutputOptions& options);
};

/// The format of the file's extension, or null.
const Format* find_format(const std::filesystem::path& file);

/// Throws InputError if the file has no known extension.
const Format& format_of(const std::filesystem::path& file);

}  // namespace orbpack::job
