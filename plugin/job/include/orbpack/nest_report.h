#pragma once

#include "orbpack/report.h"

// For nests, what orbpack/report.h has for packings.

namespace orbpack::job {

std::string summary_text(const NestOutcome& outcome, const OutputOptions& written);
std::string verdict_text(const NestOutcome& outcome);

void write_json(std::ostream& out, const NestOutcome& outcome);
/// The result without its placements.
std::string summary_json(const NestOutcome& outcome);
std::string verdict_json(const NestOutcome& outcome);

}  // namespace orbpack::job
