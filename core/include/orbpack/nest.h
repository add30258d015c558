#pragma once

#include <functional>

#include "orbpack/certify_nest.h"
#include "orbpack/search.h"

namespace orbpack {

struct Nest {
  std::vector<PlacedPart> placements;
  /// For a fixed order: how much of the stock it takes from the low end, both margins included.
  std::optional<double> length;
};

struct NestProgress {
  const Nest& best;  ///< Certified, but empty at first, and perhaps short of the order.
  bool improved;     ///< Whether `best` changed since the last call.
  double fraction;   ///< Of the effort or of the time limit, from 0 to 1.
  double seconds;
  /// Measures `best`, unless that is empty. It is quicker than `certify_nest`.
  std::function<NestCertificate()> certificate = {};
};

struct NestSearchOptions {
  SearchOptions search = {};
  /// Placements to go on from. Where they answer the problem, the result is never worse.
  std::vector<PlacedPart> start = {};
  /// Called about ten times a second, on the thread that called `nest`. Return false to stop the
  /// search and get the best nest so far.
  std::function<bool(const NestProgress&)> progress = {};
};

struct NestResult {
  Nest nest;
  NestCertificate certificate;
  StopReason reason = StopReason::effort_spent;
  double seconds = 0;
  Stages stages = {};
};

/// The best nest found, certified.
///
/// If every part has a quantity, that order takes the least length. Otherwise the quantities are
/// placed, and the other parts fill as much of the volume as they can. Parts that are as thick as a
/// plate are laid flat in it. Throws InputError, DoesNotFit, or Cancelled when stopped before the
/// quantities were placed.
NestResult nest(const NestProblem& problem, const NestSearchOptions& options = {});

/// The first three of NestRules, and then NestSearchOptions.
struct NestOptions {
  double gap = 0;
  double margin = 0;
  std::optional<Axis> along;
  SearchOptions search;
  std::vector<PlacedPart> start;
  std::function<bool(const NestProgress&)> progress;
};

/// The same, with the problem in pieces.
NestResult nest(const NestStock& stock, std::span<const NestPart> parts,
                const NestOptions& options = {});

/// The axis that was asked for, or else that of the stock's longest side.
Axis length_axis(const Container& stock, std::optional<Axis> along);

/// How much of the stock is taken by parts with this extent, as Nest::length.
double length_taken(const Container& stock, Axis along, const Bounds& extent, double margin);

/// The normal of the plate's faces, if the stock is a plate: flat, and of any outline.
std::optional<Vec3> plate_normal(const NestStock& stock);
std::optional<double> plate_thickness(const NestStock& stock);

/// Whether the stock is a plate in which all parts lie flat. They are then nested by their
/// profiles, and the mesh of a part that has a `flat` may be coarse.
bool lies_flat(const NestProblem& problem);

}  // namespace orbpack
