#pragma once

#include <optional>
#include <string>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::drawing {

/// "(1.25, 30)".
std::string place_text(const Vec2& place);

/// What was done in reading a drawing: one sentence for all the things that it was done to.
class Notices {
 public:
  void add(const std::string& sentence) { count(sentence, ""); }

  /// One more thing. In the end, "3 gaps" stands for the sentence's first "{}" if the noun is
  /// "gap", and the first few places follow the sentence.
  void count(const std::string& sentence, const std::string& noun,
             const std::optional<Vec2>& place = {});

  std::vector<std::string> sentences() const;

 private:
  struct Tally {
    std::string sentence, noun;
    std::size_t count = 0;
    std::vector<std::string> places = {};
  };

  std::vector<Tally> tallies_;
  bool overflowed_ = false;
};

}  // namespace orbpack::drawing
