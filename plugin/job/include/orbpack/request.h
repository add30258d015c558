#pragma once

#include <TopoDS_Shape.hxx>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/model_files.h"
#include "orbpack/options.h"
#include "orbpack/saved_nest.h"

namespace orbpack::job {

/// Something to read: a file's name, unless the host holds the thing itself.
template <class Held>
struct Source {
  std::string name;
  std::optional<Held> held = std::nullopt;
};

/// The name of a shape may also be a spec, such as "sphere:10".
using ShapeSource = Source<TopoDS_Shape>;
using PackingSource = Source<SavedPacking>;

enum class DataUnit { um, mm, cm, m, in };

struct OutputOptions {
  std::vector<std::filesystem::path> files;  ///< Each in the format of its extension.
  bool shape = false;  ///< Whether the host will make a shape of the model, which has limits too.
  bool with_container = false;
  bool cavities = false;
  bool halves = false;
  StepOptions step;
  DataUnit data_unit = DataUnit::mm;   ///< Of balls in CSV, VTP and LAMMPS files.
  std::filesystem::path remnant = {};  ///< A DXF file for what `cut` leaves of the last sheet.
};

/// What a user asks of any host. Lengths are millimetres.
struct Request {
  ShapeSource container;
  std::optional<std::size_t> solid;  ///< One of the container's solids, from 1.
  double unit = 1;                   ///< The millimetres in a unit of a file that declares none.

  /// The packing to start from, to verify or to export.
  std::optional<PackingSource> packing;
  /// A part to nest. Its ball stands in for `search.radius`.
  std::optional<ShapeSource> part;
  /// Each of these overrides what a saved packing states.
  std::optional<double> gap;
  std::optional<double> margin;
  std::optional<double> scale;

  /// Its gap, margin, start and progress are set by the job.
  Options search;
  OutputOptions output;

  /// In place of `solid`: all of them as one container.
  bool all_solids = false;
  /// The space that the shape holds as a vessel, the part of it below a z, and obstacles in it.
  bool inside = false;
  std::optional<double> level = {};
  std::vector<ShapeSource> around = {};

  /// Finds a nest's part, or an obstacle that a result names. Without it, that is a file or a spec.
  std::function<ShapeSource(const std::string& name)> find_shape = {};
  /// Hears each notice as it arises, on the host's thread. The result lists them too.
  std::function<void(const std::string& notice)> notify = {};

  /// The parts of a nest. A table of parts stands for its rows.
  std::vector<PartOrder> parts = {};
  std::optional<Turn> turn = {};   ///< For the parts that name none.
  std::optional<Axis> along = {};  ///< For an order of parts, or of equal balls.
  /// In place of `packing`: a nest that the host holds.
  std::optional<SavedNest> nest = {};

  /// In place of `search.radius`: mixed sizes, or the name of their table.
  std::optional<Source<Sizes>> sizes = {};
  /// For a bed, as in FillOptions. `periodic` overrides what a saved packing states.
  std::optional<double> fraction = {};
  bool settle = false;
  std::optional<Periodic> periodic = {};

  /// A new file that shows a host the best result so far, for as long as the search runs.
  std::filesystem::path preview = {};
  bool trace = false;  ///< Whether the host is to show the stages of the search.

  /// For `cut`, whose `container` is a sheet: further sheets, each perhaps with ":COUNT".
  std::vector<std::string> sheets = {};
  /// Each takes only the parts that have it, or have none.
  std::optional<double> thickness = {};
  std::string material = {};
  bool flip = false;
  bool unit_given = false;  ///< Whether `unit` overrides what a drawing declares.
  /// In place of `packing`: a cutting plan that the host holds.
  std::optional<SavedCut> plan = {};
  bool list_parts = false;  ///< For `info`: the flat parts, and not the solids.
};

}  // namespace orbpack::job
