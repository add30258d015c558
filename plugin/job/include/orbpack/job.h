#pragma once

#include <functional>
#include <optional>
#include <string>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

/// How far a search has come, and its best result so far.
struct Status {
  double fraction = 0;
  double seconds = 0;
  std::size_t count = 0;  ///< 0 until there is a result.
  double radius = 0;      ///< 0 for a nest, and for mixed sizes.
  double density = 0;
  std::optional<double> scale;        ///< For stock.
  std::optional<double> length = {};  ///< For a fixed order along an axis.
  std::size_t sheets = 0;             ///< For `cut`, whose length is that of the last.
};

/// A host's view of a running search. Both functions are optional and run on the host's thread.
struct Observer {
  /// Return false to stop the search and keep the best packing so far.
  std::function<bool(const Status&)> progress;
  /// A sentence for the user, such as where the best packing so far is saved.
  std::function<void(const std::string&)> notice;
};

// Each task checks its request and its outputs before the work starts, writes the outputs at the
// end, and throws the errors of orbpack/errors.h.

Outcome run_pack(const Request& request, const Observer& observer = {});
Outcome run_stock(const Request& request, const Observer& observer = {});
Outcome run_fill(const Request& request, const Observer& observer = {});
/// Measures a saved packing. One that has no radius gets the largest that its centers allow.
Outcome run_verify(const Request& request);
/// Certifies a saved packing and writes it, with no search.
Outcome run_export(const Request& request);
NestOutcome run_nest(const Request& request, const Observer& observer = {});
CutOutcome run_cut(const Request& request, const Observer& observer = {});
/// As `run_verify` and `run_export`, for a saved packing, nest or cutting plan.
AnyResult verify_result(const Request& request);
AnyResult export_result(const Request& request);
Survey run_info(const Request& request);

/// Writes each file whole or not at all. If one fails, the rest are still written.
void write_outputs(const Outcome& outcome, const OutputOptions& options);
void write_outputs(const NestOutcome& outcome, const OutputOptions& options);
void write_outputs(const CutOutcome& outcome, const OutputOptions& options);
/// Writes a result after its job, and tells the request of what is ignored or inexact. The options
/// that `shaped` the host's model of it hold for the files too.
void write_result(const AnyResult& result, const Request& request,
                  const OutputOptions& shaped = {});

/// What goes into a host's model or a CAD file. Throws InputError if the options do not suit.
Model model_of(const Outcome& outcome, const OutputOptions& options);
NestModel model_of(const NestOutcome& outcome, const OutputOptions& options);
/// The same as a shape. Sheets lie side by side.
TopoDS_Shape result_shape(const AnyResult& result, const OutputOptions& options);

/// What its search tried. A saved result has none.
Stages stages_of(const AnyResult& result);

/// For a result that is written after its job: a notice for what the files will show inexactly.
std::vector<std::string> output_caveats(const AnyResult& result, const OutputOptions& options);
/// A notice for each option that the outputs ignore.
std::vector<std::string> ignored_options(const OutputOptions& options);

/// The container of a request.
ContainerShape open_container(const Request& request);

// For a host that passes one of its results to another task.
SavedPacking saved(Packing packing);
SavedPacking saved(const Outcome& outcome);
SavedNest saved(const NestOutcome& outcome);
SavedCut saved(const CutOutcome& outcome);
/// Makes it the one that the request is to start from, to verify or to export.
void hold_saved(Request& request, const AnyResult& result, const std::string& name);

}  // namespace orbpack::job
