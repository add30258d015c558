#include "parts/problem.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "orbpack/nest.h"

namespace orbpack {
namespace nesting {

void require_sound(const NestProblem& problem) {
  if (problem.stocks.size() > 1) throw InputError("a nest takes only one stock");
  if (problem.stocks.empty() || !stock_of(problem).container)
    throw InputError("no stock was given");
  const NestRules& rules = problem.rules;
  for (const auto& [name, length] : {std::pair{"gap", rules.gap}, {"margin", rules.margin}}) {
    if (!(length >= 0 && std::isfinite(length))) {
      throw InputError(fmt::format("the {} must be finite and not negative, not {}", name, length));
    }
  }
  for (const NestPart& part : problem.parts) {
    if (part.turn.rule != Turn::Rule::grain) continue;
    throw InputError(fmt::format(
        "the turn of '{}' is 'grain', which is for cut only; in a nest, give z:180", part.name));
  }
}

bool is_fixed(const NestProblem& problem) {
  return std::ranges::all_of(problem.parts,
                             [](const NestPart& part) { return part.quantity.has_value(); });
}

double length_of(const NestProblem& problem, const Bounds& extent) {
  const Container& stock = *stock_of(problem).container;
  return length_taken(stock, length_axis(stock, problem.rules.along), extent, problem.rules.margin);
}

std::optional<Vec3> own_sides(const Traits& traits) {
  const std::vector<double>& lengths = traits.dimensions;
  if (traits.kind == "box") return Vec3(lengths.data());
  if (traits.kind == "cylinder") return Vec3(2 * lengths[0], 2 * lengths[0], lengths[1]);
  return std::nullopt;
}

DoesNotFit misfit(const NestProblem& problem, std::size_t part, const Eigen::VectorXd& sides) {
  return {fmt::format("the part '{}', of {:.6g}, fits the stock in no allowed turn{}",
                      problem.parts[part].name,
                      fmt::join(sides.data(), sides.data() + sides.size(), " × "),
                      problem.rules.margin > 0 ? " with this margin" : ""),
          0, 0};
}

}  // namespace nesting

Axis length_axis(const Container& stock, std::optional<Axis> along) {
  const Vec3 sizes = stock.bounds().sizes();
  int longest = 0;
  for (const int k : {1, 2}) longest = sizes[k] > (1 + 1e-9) * sizes[longest] ? k : longest;
  return along.value_or(static_cast<Axis>(longest));
}

double length_taken(const Container& stock, Axis along, const Bounds& extent, double margin) {
  const int axis = static_cast<int>(along);
  return extent.max()[axis] - stock.bounds().min()[axis] + margin;
}

}  // namespace orbpack
