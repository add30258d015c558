#pragma once

#include <functional>
#include <optional>
#include <string>

#include "orbpack/outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

/// How far a search has come, and its best packing so far.
struct Status {
  double fraction = 0;
  double seconds = 0;
  std::size_t count = 0;  ///< 0 until there is a packing.
  double radius = 0;
  double density = 0;
  std::optional<double> scale;  ///< For stock.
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
/// Measures a saved packing. One that has no radius gets the largest that its centers allow.
Outcome run_verify(const Request& request);
/// Certifies a saved packing and writes it, with no search.
Outcome run_export(const Request& request);
Survey run_info(const Request& request);

/// Writes each file whole or not at all. If one fails, the rest are still written.
void write_outputs(const Outcome& outcome, const OutputOptions& options);

/// What goes into a host's model or a CAD file. Throws InputError if the options do not suit.
Model model_of(const Outcome& outcome, const OutputOptions& options);

/// A notice for each option that the outputs ignore.
std::vector<std::string> ignored_options(const OutputOptions& options);

/// The container of a request.
ContainerShape open_container(const Request& request);

// For a host that passes one of its packings to another task.
SavedPacking saved(Packing packing);
SavedPacking saved(const Outcome& outcome);

}  // namespace orbpack::job
