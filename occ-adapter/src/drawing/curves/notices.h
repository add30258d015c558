#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "orbpack/geometry.h"

namespace orbpack::drawing {

/// "(1.25, 30)".
std::string place_text(const Vec2& place);

/// What was done in reading a drawing: one sentence for all the things that it was done to.
class Notices {
 public:
  void add(const std::string& sentence) { tallies_.push_back({"{1}", "", sentence}); }

  /// One more thing. In the format, the first field becomes "3 gaps" if the noun is "gap". The
  /// first few places follow the sentence.
  void count(std::string_view format, std::string_view noun,
             const std::optional<Vec2>& place = {}) {
    count_by("", format, noun, place);
  }
  /// The same, with a sentence for each `detail`, such as a layer. That is the second field.
  void count_by(const std::string& detail, std::string_view format, std::string_view noun,
                const std::optional<Vec2>& place = {});

  std::vector<std::string> sentences() const;

 private:
  struct Tally {
    std::string format, noun, detail;
    std::size_t count = 0;
    std::vector<std::string> places = {};
  };

  std::vector<Tally> tallies_;
  bool overflowed_ = false;
};

}  // namespace orbpack::drawing
