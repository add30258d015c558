#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "orbpack/body.h"
#include "orbpack/certify.h"
#include "orbpack/cut_outcome.h"
#include "orbpack/model.h"
#include "orbpack/pack.h"
#include "orbpack/saved_packing.h"
#include "orbpack/space.h"

namespace orbpack::job {

struct Scaling {
  double scale = 1;
  Vec3 pivot = Vec3::Zero();
};

/// A container in both of its forms: the oracle for solvers, and the body for CAD files.
struct ContainerShape {
  std::string source_name;  ///< Of the file, the spec or the host's shape.
  std::string solid_name;
  std::shared_ptr<const Container> oracle;
  /// Made on demand, since most jobs never need it. See Space::body.
  std::function<Body()> body;
  std::optional<Scaling> scaling;  ///< Set for stock, which both forms then describe.
  /// Bodies whose surfaces together cover the whole wall.
  std::function<std::vector<WallBody>()> walls = {};
  std::optional<SavedShaping> shaping = {};  ///< Set unless it is simply one solid.
  std::vector<std::string> notices = {};     ///< What was mended or assumed in opening it.
};

struct SearchRecord {
  Method method = Method::automatic;
  Summary summary;
};

struct Pores {
  double porosity = 1;
  double mean_contacts = 0;
};

/// A packing, measured against its container. Only `run_verify` returns an invalid one.
struct Outcome {
  ContainerShape container;
  Packing packing;
  std::optional<Part> part;
  double gap = 0;
  double margin = 0;
  std::uint64_t seed = 0;
  Certificate certificate;
  std::optional<SearchRecord> search;  ///< Absent for a saved packing.
  /// The files that it came from, which no output may replace.
  std::vector<std::filesystem::path> inputs;
  /// What was assumed or ignored, beyond the container's notices.
  std::vector<std::string> notices = {};
  std::optional<Axis> along = {};  ///< Set if the balls are gathered at the low end of this axis.
  std::optional<BedForm> bed = {};
  std::optional<Pores> pores = {};  ///< Of a bed that is valid.

  bool valid() const { return packing.radius > 0 && certificate.valid(); }
  Periodic periodic() const { return bed ? bed->periodic : Periodic{}; }
};

struct ListedSolid {
  std::size_t number = 1;
  std::string name;
  Measures measures;
};

/// What a container holds.
struct Survey {
  std::vector<ListedSolid> solids;

  struct Chosen {
    ContainerShape container;
    Ball largest_ball;
    std::optional<double> capacity = {};  ///< Of a vessel: the volume that it holds.
  };
  /// Set when there is one solid, or the request names one. Only that solid is then listed.
  std::optional<Chosen> chosen;
  std::vector<std::string> notices = {};
  std::optional<CutParts> parts = {};  ///< In place of the solids: what `cut` would take.
};

}  // namespace orbpack::job
