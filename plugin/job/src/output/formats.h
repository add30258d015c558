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
using CutWriter = void (*)(std::ostream& out, const CutOutcome& outcome,
                           const OutputOptions& options, std::optional<std::size_t> sheet);

struct Format {
  std::string_view name;
  std::string_view extensions;       ///< In lower case, with spaces between.
  bool lists_centers;                ///< Quick to write, and read back exactly.
  std::optional<ModelFormat> model;  ///< Set for the formats of a model, which have limits.
  // Each is null if the format is not for that kind of result.
  Writer<Outcome> write_packing;
  Writer<NestOutcome> write_nest;
  CutWriter write_cut = nullptr;

  void write(std::ostream& out, const Outcome& outcome, const OutputOptions& options) const;
  void write(std::ostream& out, const NestOutcome& outcome, const OutputOptions& options) const;
  /// One sheet, or all.
  void write(std::ostream& out, const CutOutcome& outcome, const OutputOptions& options,
             std::optional<std::size_t> sheet = {}) const;
  // Each throws InputError if the format is only for other kinds of result.
  void require_packings() const;
  void require_nests() const;
  void require_cuts() const;

  /// Whether it is in the unit of OutputOptions::data_unit.
  bool takes_data_unit() const { return name == "CSV" || name == "VTP" || name == "LAMMPS"; }
};

/// The format of the file's extension, or null.
const Format* find_format(const std::filesystem::path& file);

/// Throws InputError if the file has no known extension.
const Format& format_of(const std::filesystem::path& file);

}  // namespace orbpack::job
