#include "input/parse/container_spec.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "input/parse/quantity.h"
#include "orbpack/errors.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

struct Form {
  ContainerSpec::Kind kind;
  std::string_view name;
  std::string_view lengths;
};

constexpr auto forms = std::to_array<Form>({
    {ContainerSpec::Kind::ellipsoid, "ellipsoid", "A,B,C"},
    {ContainerSpec::Kind::sphere, "sphere", "R"},
    {ContainerSpec::Kind::box, "box", "X,Y,Z"},
    {ContainerSpec::Kind::cylinder, "cylinder", "R,H"},
});

bool has_unit(std::string_view length) {
  length = trim(length);
  return !length.empty() && length.find_last_of("0123456789.") != length.size() - 1;
}

std::vector<double> spec_lengths(const std::vector<std::string_view>& texts) {
  std::vector<double> lengths;
  lengths.reserve(texts.size());
  for (const std::string_view text : texts) lengths.push_back(parse_positive_length(text));
  // "box:2,3,4in" may well mean inches throughout.
  if (has_unit(texts.back()) && texts.size() > 1 &&
      std::none_of(texts.begin(), texts.end() - 1, has_unit) &&
      !lower_case(trim(texts.back())).ends_with("mm")) {
    throw InputError("only the last length has a unit; give each length its own");
  }
  return lengths;
}

ContainerSpec parse_lengths(const Form& form, std::string_view list) {
  const auto lengths = split(list, ',');
  if (lengths.size() != split(form.lengths, ',').size()) {
    throw InputError(fmt::format("write it as {}:{}", form.name, form.lengths));
  }
  return {form.kind, spec_lengths(lengths)};
}

}  // namespace

bool names_a_spec(std::string_view word) {
  return std::ranges::count(forms, lower_case(trim(word)), &Form::name) > 0;
}

bool starts_as_spec(std::string_view text) {
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && names_a_spec(text.substr(0, colon));
}

std::optional<ContainerSpec> parse_container_spec(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string name = lower_case(trim(text.substr(0, colon)));
  const bool word =
      std::all_of(name.begin(), name.end(), [](char c) { return c >= 'a' && c <= 'z'; });
  if (!word || name.size() < 2) return std::nullopt;

  for (const Form& form : forms) {
    if (form.name != name) continue;
    try {
      return parse_lengths(form, text.substr(colon + 1));
    } catch (const InputError& error) {
      throw InputError(fmt::format("in {}, {}", excerpt(text), error.what()));
    }
  }
  if (is_sheet_spec(text)) {
    throw InputError(fmt::format("{} is a sheet for cut; here, write box:X,Y,Z", excerpt(text)));
  }
  throw InputError(
      fmt::format("{} is neither a file nor one of ellipsoid:A,B,C, sphere:R, box:X,Y,Z and "
                  "cylinder:R,H",
                  excerpt(text)));
}

bool is_sheet_spec(std::string_view text) { return lower_case(trim(text)).starts_with("sheet:"); }

SheetSpec parse_sheet_spec(std::string_view text) try {
  const auto texts = split(text.substr(text.find(':') + 1), ',');
  if (texts.size() != 2 && texts.size() != 3) {
    throw InputError("write it as sheet:X,Y or sheet:X,Y,THICKNESS");
  }
  const std::vector<double> lengths = spec_lengths(texts);
  return {lengths[0], lengths[1], lengths.size() == 3 ? std::optional(lengths[2]) : std::nullopt};
} catch (const InputError& error) {
  throw InputError(fmt::format("in {}, {}", excerpt(text), error.what()));
}

}  // namespace orbpack::job
