#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "orbpack/nest.h"
#include "orbpack/saved_packing.h"

namespace orbpack::job {

/// One kind of part, as an argument, a table's row or a saved nest names it.
struct PartOrder {
  std::string file;                          ///< Or a spec, or the name of a host's shape.
  std::optional<std::size_t> quantity = {};  ///< None for as many as fit.
  std::optional<Turn> turn = {};             ///< By default the request's.
  std::string name = {};                     ///< By default the file's.
  std::optional<double> unit = {};           ///< By default the request's.
  std::optional<double> saved_volume = {};   ///< What it had when its nest was saved.
};

/// A nest as a file gives it, in millimetres and not yet certified.
struct SavedNest {
  std::vector<PartOrder> parts;
  std::vector<PlacedPart> placements;
  std::optional<double> gap = {};
  std::optional<double> margin = {};
  std::optional<Axis> along = {};
  std::uint64_t seed = 0;
  std::optional<SavedShaping> shaping = {};
};

using SavedResult = std::variant<SavedPacking, SavedNest>;

}  // namespace orbpack::job
