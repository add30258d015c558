#include "output/verdict.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "output/figures.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

/// "3 (washer)".
std::string placement_text(const Verdict& verdict, std::size_t placement) {
  return fmt::format("{} ({})", placement + 1, verdict.parts[verdict.part_of[placement]].name);
}

std::string violation_text(const PartOverlap& overlap, const Verdict& verdict) {
  return fmt::format("placements {} and {} {} by at least {:.3g} mm",
                     placement_text(verdict, overlap.first),
                     placement_text(verdict, overlap.second),
                     verdict.rules.gap > 0 ? "fall short of the gap" : "overlap", overlap.depth);
}

std::string violation_text(const PartProtrusion& protrusion, const Verdict& verdict) {
  return fmt::format(
      "placement {} {} by at least {:.3g} mm", placement_text(verdict, protrusion.placement),
      verdict.rules.margin > 0 ? "falls short of the margin" : "protrudes", protrusion.depth);
}

std::string violation_text(const TooNear& near, const Verdict& verdict) {
  const std::string first = placement_text(verdict, near.placement);
  const std::string contact =
      near.other
          ? fmt::format("placements {} and {} {}", first, placement_text(verdict, *near.other),
                        verdict.rules.gap > 0 ? "keep the gap" : "touch")
          : fmt::format("placement {} {}", first,
                        verdict.rules.margin > 0 ? "keeps the margin" : "touches the wall");
  return fmt::format("{} to within {:.2g} mm, and curved or mended faces cannot be judged so near",
                     contact, near.doubt);
}

std::string violation_text(const WrongTurn& turn, const Verdict& verdict) {
  const PartOrder& part = verdict.parts[verdict.part_of[turn.placement]];
  return fmt::format("placement {} is turned against its rule, '{}'{}",
                     placement_text(verdict, turn.placement), turn_text(part.turn.value_or(Turn())),
                     part.flip.value_or(true) ? "" : " and face up");
}

std::string violation_text(const WrongCount& count, const Verdict& verdict) {
  return fmt::format("the {} has {} of '{}', {} than the order's {}", verdict.noun,
                     grouped(count.placed), verdict.parts[count.part].name,
                     count.placed > count.quantity ? "more" : "fewer", grouped(count.quantity));
}

std::string violation_text(const WrongThickness& wrong, const Verdict& verdict) {
  return fmt::format("placement {} is not as thick as its sheet",
                     placement_text(verdict, wrong.placement));
}

std::string violation_text(const TooManySheets& sheets, const Verdict& verdict) {
  return fmt::format("the {} takes {} of '{}', more than the {} at hand", verdict.noun,
                     grouped(sheets.used), verdict.sheets[sheets.kind], grouped(sheets.count));
}

struct Wording {
  std::string_view noun;
  std::string_view fault;
  std::string_view lead;  ///< Before the example, if there are several.
};

/// In the order of the types of Violation.
constexpr std::array<Wording, std::variant_size_v<Violation>> wordings = {{
    {"pair", "of parts too close", "at worst, "},
    {"part", "too far out", "at worst, "},
    {"contact", "too near to judge", "first, "},
    {"part", "wrongly turned", "first, "},
    {"kind", "of part in the wrong number", "first, "},
    {"part", "on the wrong sheet", "first, "},
    {"kind", "of sheet used too often", "first, "},
}};

/// The violations of one type.
struct Finding {
  std::size_t type;
  std::size_t count = 0;
  std::vector<std::string> first_few = {};
};

std::vector<Finding> findings_of(const Verdict& verdict) {
  constexpr std::size_t most_listed = 10;
  const auto text = [&](const auto& violation) { return violation_text(violation, verdict); };
  std::vector<Finding> findings;
  for (const Violation& violation : verdict.violations) {
    if (findings.empty() || findings.back().type != violation.index()) {
      findings.push_back({violation.index()});
    }
    Finding& finding = findings.back();
    if (++finding.count <= most_listed) finding.first_few.push_back(std::visit(text, violation));
  }
  return findings;
}

}  // namespace

std::string_view Verdict::word() const {
  if (violations.empty()) return "valid";
  const auto in_doubt = [](const Violation& it) { return std::holds_alternative<TooNear>(it); };
  return std::ranges::all_of(violations, in_doubt) ? "not known to be valid" : "not valid";
}

std::string Verdict::sentence() const {
  const std::size_t placed = part_of.size();
  if (violations.empty()) return counted(placed, "part") + (placed == 1 ? " fits" : " fit");
  std::vector<std::string> summaries;
  for (const auto& [type, count, first_few] : findings_of(*this)) {
    const Wording& wording = wordings.at(type);
    summaries.push_back(fmt::format("{} {} ({}{})", counted(count, wording.noun), wording.fault,
                                    count > 1 ? wording.lead : "", first_few.front()));
  }
  return fmt::format("found {}", fmt::join(summaries, " and "));
}

std::vector<std::string> Verdict::details() const {
  std::vector<std::string> sentences;
  for (const Finding& finding : findings_of(*this)) {
    sentences.insert(sentences.end(), finding.first_few.begin(), finding.first_few.end());
  }
  return sentences;
}

}  // namespace orbpack::job
