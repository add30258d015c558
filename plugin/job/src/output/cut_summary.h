#pragma once

#include "output/figures.h"

// For cutting plans, what figures.h has for packings and nests.

namespace orbpack::job {

/// The sides of the smallest rectangle around a region, the longer first.
Vec2 size_of(const Region& region);
/// In metres.
std::string cut_length_text(double length);
std::size_t holes_in(const Region& region);

Figures figures_of(const CutOutcome& outcome);
Figures parts_list_of(const CutOutcome& outcome);
/// A header, and a row for each kind.
std::vector<std::vector<std::string>> parts_table(const CutParts& parts);

std::string_view verdict_word(const CutOutcome& outcome);
std::string verdict_sentence(const CutOutcome& outcome);
std::vector<std::string> violation_sentences(const CutOutcome& outcome);

}  // namespace orbpack::job
