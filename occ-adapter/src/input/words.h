#pragma once

#include <string_view>

#include "orbpack/geometry.h"

namespace orbpack {

/// Reads a text word by word, and knows the line for messages. Throws InputError.
class Words {
 public:
  explicit Words(std::string_view text) : rest_(text) {}

  /// Skips what is left of this line. False at the end of the text.
  bool next_line();
  /// Empty at the end of the line or at a comment. A backslash continues a line.
  std::string_view word();
  /// The next word on this line or a later one. There must be one.
  std::string_view next_word();

  /// What is not read yet.
  std::string_view rest() const { return rest_; }

  double coordinate(std::string_view found) const;
  Vec3 point() { return {coordinate(word()), coordinate(word()), coordinate(word())}; }
  /// A whole number that is not negative, and below `end`.
  std::size_t index(std::string_view found, std::size_t end, std::string_view what) const;

  [[noreturn]] void fail(std::string_view fault, std::string_view found) const;

 private:
  std::string_view rest_;
  std::size_t line_ = 0;
};

/// `keyword` is in lower case, and the word may be in any.
bool is_keyword(std::string_view word, std::string_view keyword);

}  // namespace orbpack
