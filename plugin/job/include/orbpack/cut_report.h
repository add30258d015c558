#pragma once

#include "orbpack/report.h"

// For cutting plans, what orbpack/report.h has for packings.

namespace orbpack::job {

std::string summary_text(const CutOutcome& outcome, const OutputOptions& written);
std::string verdict_text(const CutOutcome& outcome);

void write_json(std::ostream& out, const CutOutcome& outcome);
/// The result without its placements and outlines.
std::string summary_json(const CutOutcome& outcome);
std::string verdict_json(const CutOutcome& outcome);

}  // namespace orbpack::job
