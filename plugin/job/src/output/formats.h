#pragma once

#include <filesystem>
#include <optional>
#include <ostream>
#include <string_view>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

template <class Result>
using Writer = void (*)(std::ostream& out, const Result& outcome, const OutputOptions& options);

struct Format {
  std::string_view name;
  std::string_view extensions;       ///< In lower case, with spaces between.
  bool lists_centers;                ///< Quick to write, and read back exactly.
  std::optional<ModelFormat> model;  ///< Set for the formats of a model, which have limits.
  Writer<Outcome> write_packing;     ///< Null for a format of nests only.
  Writer<NestOutcome> write_nest;

  void write(std::ostream& out, const Outcome& outcome, const OutputOptions& options) const;
  void write(std::ostream& out, const NestOutcome& outcome, const OutputOptions& options) const {
    write_nest(out, outcome, options);
  }
  /// Throws InputError if it is a format of nests only.
  void require_packings() const;
};

/// The format of the file's extension, or null.
const Format* find_format(const std::filesystem::path& file);

/// Throws InputError if the file has no known extension.
const Format& format_of(const std::filesystem::path& file);

}  // namespace orbpack::job
