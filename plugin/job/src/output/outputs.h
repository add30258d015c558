#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <span>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

// The outputs of any verb, and what can be known of them before the work starts.

namespace orbpack::job {

struct Output {
  std::filesystem::path file;
  std::function<void(std::ostream&)> content;
};

/// Writes each file whole or not at all, and none over an input. If one fails, the rest are still
/// written.
void write_all(std::vector<Output> outputs, std::span<const std::filesystem::path> inputs);

/// Throws InputError if a file has no known format or is one of the inputs, and OutputError if it
/// cannot be written.
void check_files(const OutputOptions& options, std::span<const std::filesystem::path> inputs);

/// Throws InputError if the options do not suit the outcome, whose packing is not looked at.
void check_model(const Outcome& outcome, const OutputOptions& options);
void check_nest_options(const OutputOptions& options);
/// Throws InputError if an option is for balls, and so not for this `result`.
void refuse_ball_outputs(const OutputOptions& options, std::string_view result);

/// Those of the files and of the host's shape.
std::vector<ModelFormat> model_formats(const OutputOptions& options);

/// A notice for each way in which the container that the outputs show falls short of the true one.
/// Throws InputError if cavities cannot be made in it.
std::vector<std::string> container_caveats(const ContainerShape& container,
                                           const OutputOptions& options);

/// Throws InputError if an output cannot take the outcome's model with so many balls.
void check_room(const Outcome& outcome, const OutputOptions& options, std::size_t count);
/// The same, with so many copies of each part.
void check_room(const NestOutcome& outcome, const OutputOptions& options,
                std::span<const std::size_t> counts);

}  // namespace orbpack::job
