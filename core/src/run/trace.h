#pragma once

#include <algorithm>
#include <string_view>

#include "orbpack/search.h"

namespace orbpack {

/// What a search has tried. Only the thread that leads the search may add to it.
class Trace {
 public:
  /// One run of the stage with this name.
  void add(std::string_view name, double seconds, bool improved, std::string outcome) {
    const auto known = std::ranges::find(stages_, name, &Stage::name);
    Stage& stage = known != stages_.end() ? *known : stages_.emplace_back();
    stage.name = name;
    ++stage.runs;
    stage.seconds += seconds;
    if (improved || !stage.improved) stage.outcome = std::move(outcome);
    stage.improved |= improved;
  }

  const Stages& stages() const { return stages_; }

 private:
  Stages stages_;
};

}  // namespace orbpack
