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
  Writer<NestOutcome> write_nest;    ///< Null for a format of balls only.

  void write(std::ostream& out, const Outcome& outcome, const OutputOptions& options) const;
  void write(std::ostream& out, const NestOutcome& outcome, const OutputOptions& options) const;
  // Each throws InputError if the format is only for the other kind of result.
  void require_packings() const;
  void require_nests() const;

  /// Whether it is in the unit of OutputOptions::data_unit.
  bool takes_data_unit() const { return name == "CSV" || name == "VTP" || name == "LAMMPS"; }
};

/// The format of the file's extension, or null.
const Format* find_format(const std::filesystem::path& file);

/// Throws InputError if the file has no known extension.
const Format& format_of(const std::filesystem::path& file);

}  // namespace orbpack::job
