#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "orbpack/cut_plan.h"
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

  // For `cut`, where no quantity means one of each part that the file shows.
  bool most = false;  ///< Whether it fills what the others leave.
  /// One of the file's solids, drawn parts or rows, from 1. The quantity is then of that alone.
  std::optional<std::size_t> solid = {};
  std::optional<bool> flip = {};         ///< By default the request's.
  std::optional<double> thickness = {};  ///< For a part that has none of its own.
  std::string material = {};
  std::optional<double> saved_area = {};  ///< What it had when its plan was saved.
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

/// One kind of sheet, as an argument or a saved plan names it.
struct SheetOrder {
  std::string file;                       ///< Or a spec, or the name of a host's shape.
  std::optional<std::size_t> count = {};  ///< By default any number of a spec, and one remnant.
  std::optional<double> unit = {};        ///< By default the request's.
};

/// A cutting plan as a file gives it, in millimetres and not yet certified.
struct SavedCut {
  std::vector<SheetOrder> supply;
  std::vector<PartOrder> parts;
  std::vector<UsedSheet> sheets;
  /// Each takes a part from its own coordinates to its sheet's.
  std::vector<PlacedPart> placements;
  std::vector<std::size_t> sheet_of;  ///< One for each placement.
  NestRules rules = {};
  std::uint64_t seed = 0;
};

using SavedResult = std::variant<SavedPacking, SavedNest, SavedCut>;

}  // namespace orbpack::job
