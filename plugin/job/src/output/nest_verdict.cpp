#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/figures.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

const PartOrder& order_of(const NestOutcome& outcome, std::size_t placement) {
  return outcome.parts[outcome.placements[placement].part].order;
}

/// "3 (washer)".
std::string placement_text(const NestOutcome& outcome, std::size_t placement) {
  return fmt::format("{} ({})", placement + 1, order_of(outcome, placement).name);
}

std::string violation_text(const PartOverlap& overlap, const NestOutcome& outcome) {
  return fmt::format("placements {} and {} {} by at least {:.3g} mm",
                     placement_text(outcome, overlap.first),
                     placement_text(outcome, overlap.second),
                     outcome.gap > 0 ? "fall short of the gap" : "overlap", overlap.depth);
}

std::string violation_text(const PartProtrusion& protrusion, const NestOutcome& outcome) {
  return fmt::format(
      "placement {} {} by at least {:.3g} mm", placement_text(outcome, protrusion.placement),
      outcome.margin > 0 ? "falls short of the margin" : "protrudes", protrusion.depth);
}

std::string violation_text(const TooNear& near, const NestOutcome& outcome) {
  const std::string first = placement_text(outcome, near.placement);
  const std::string contact =
      near.other
          ? fmt::format("placements {} and {} {}", first, placement_text(outcome, *near.other),
                        outcome.gap > 0 ? "keep the gap" : "touch")
          : fmt::format("placement {} {}", first,
                        outcome.margin > 0 ? "keeps the margin" : "touches the wall");
  return fmt::format("{} to within {:.2g} mm, and curved or mended faces cannot be judged so near",
                     contact, near.doubt);
}

std::string violation_text(const WrongTurn& turn, const NestOutcome& outcome) {
  return fmt::format("placement {} is turned against its rule, '{}'",
                     placement_text(outcome, turn.placement),
                     turn_text(order_of(outcome, turn.placement).turn.value_or(Turn())));
}

std::string violation_text(const WrongCount& count, const NestOutcome& outcome) {
  return fmt::format("the nest has {} of '{}', {} than the order's {}", grouped(count.placed),
                     outcome.parts[count.part].order.name,
                     count.placed > count.quantity ? "more" : "fewer", grouped(count.quantity));
}

/// The violations of one type.
struct Finding {
  std::string summary;
  std::vector<std::string> first_few;
};

std::vector<Finding> findings_of(const NestOutcome& outcome) {
  constexpr std::size_t most_listed = 10;
  std::vector<Finding> findings;
  const auto add = [&](const auto& violations, std::string_view noun, std::string_view fault,
                       std::string_view lead) {
    if (violations.empty()) return;
    std::vector<std::string> texts;
    for (std::size_t k = 0; k < std::min(violations.size(), most_listed); ++k) {
      texts.push_back(violation_text(violations[k], outcome));
    }
    findings.push_back({fmt::format("{} {} ({}{})", counted(violations.size(), noun), fault,
                                    violations.size() > 1 ? lead : "", texts.front()),
                        texts});
  };
  const std::vector<Violation>& all = outcome.certificate.violations;
  add(violations_of<PartOverlap>(all), "pair", "of parts too close", "at worst, ");
  add(violations_of<PartProtrusion>(all), "part", "too far out", "at worst, ");
  add(violations_of<WrongTurn>(all), "part", "wrongly turned", "first, ");
  add(violations_of<WrongCount>(all), "kind", "of part in the wrong number", "first, ");
  add(violations_of<TooNear>(all), "contact", "too near to judge", "first, ");
  return findings;
}

}  // namespace

std::string_view verdict_word(const NestOutcome& outcome) {
  if (outcome.valid()) return "valid";
  const std::vector<Violation>& all = outcome.certificate.violations;
  return violations_of<TooNear>(all).size() == all.size() ? "not known to be valid" : "not valid";
}

std::string verdict_sentence(const NestOutcome& outcome) {
  const std::size_t count = outcome.placements.size();
  if (outcome.valid()) return counted(count, "part") + (count == 1 ? " fits" : " fit");
  std::vector<std::string> summaries;
  for (const Finding& finding : findings_of(outcome)) summaries.push_back(finding.summary);
  return fmt::format("found {}", fmt::join(summaries, " and "));
}

std::vector<std::string> violation_sentences(const NestOutcome& outcome) {
  std::vector<std::string> sentences;
  for (const Finding& finding : findings_of(outcome)) {
    sentences.insert(sentences.end(), finding.first_few.begin(), finding.first_few.end());
  }
  return sentences;
}

}  // namespace orbpack::job
