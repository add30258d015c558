#pragma once

#include <ostream>
#include <string>

#include "orbpack/job.h"

namespace orbpack::job {

// For people: lines of text, each with its line end.

std::string summary_text(const Outcome& outcome, const OutputOptions& written);
std::string verdict_text(const Outcome& outcome);
std::string survey_text(const Survey& survey);
std::string trace_text(const Stages& stages);
/// One line, with no line end.
std::string status_text(const Status& status);

// For programs: see docs/formats.md.

void write_json(std::ostream& out, const Outcome& outcome);
/// The result without its centers.
std::string summary_json(const Outcome& outcome);
std::string verdict_json(const Outcome& outcome);
std::string survey_json(const Survey& survey);
/// Each is one line, with no line end.
std::string status_json(const Status& status);
std::string trace_json(const Stages& stages);

}  // namespace orbpack::job
