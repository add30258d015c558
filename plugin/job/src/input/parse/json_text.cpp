#include "input/parse/json_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "orbpack/errors.h"
#include "orbpack/limits.h"
#include "support/limits.h"

namespace orbpack::job {

void check_json_limits(std::string_view text) {
  std::size_t depth = 0;
  std::size_t points = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (c == '\\') ++i;
    } else if (c == '[' || c == '{') {
      if (++depth > max_json_depth) {
        throw InputError(fmt::format("it nests deeper than the limit of {}", max_json_depth));
      }
      if (depth == 2) points = 0;
      if (depth == 3 && ++points > max_balls) {
        throw InputError(fmt::format("it has more than the limit of {} balls", max_balls));
      }
    } else if ((c == ']' || c == '}') && depth > 0) {
      --depth;
    }
  }
}

void refuse_json(std::string_view text, std::size_t position) {
  if (position > text.size()) throw InputError("its JSON is cut off");
  const auto line = 1 + std::count(text.begin(), text.begin() + position - 1, '\n');
  throw InputError(fmt::format("line {} is not valid JSON", line));
}

}  // namespace orbpack::job
