#include "output/figures.h"
#include "output/verdict.h"

namespace orbpack::job {
namespace {

Verdict verdict_of(const NestOutcome& outcome) {
  Verdict verdict{"nest", outcome.certificate.violations, outcome};
  for (const PartKind& kind : outcome.parts) verdict.parts.push_back(kind.order);
  for (const PlacedPart& placed : outcome.placements) verdict.part_of.push_back(placed.part);
  return verdict;
}

}  // namespace

std::string_view verdict_word(const NestOutcome& outcome) { return verdict_of(outcome).word(); }

std::string verdict_sentence(const NestOutcome& outcome) { return verdict_of(outcome).sentence(); }

std::vector<std::string> violation_sentences(const NestOutcome& outcome) {
  return verdict_of(outcome).details();
}

}  // namespace orbpack::job
