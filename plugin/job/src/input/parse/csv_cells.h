#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orbpack::job {

/// A file's bytes as `decode_text` gives them. Throws InputError if they are blank or no text.
std::string_view text_of(std::string_view bytes, std::string& storage);

using Cells = std::vector<std::string_view>;

struct Line {
  std::size_t number = 0;  ///< From 1.
  std::string_view text;
};

/// Steps through the lines that hold more than separators, whatever their line ends.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}
  std::optional<Line> next();

 private:
  std::string_view block_;  ///< What is left before the next '\n'. Each '\r' ends a line in it.
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// The separators that a table may use, the least doubtful first. A space stands for any run of
/// spaces and tabs.
inline constexpr std::string_view separators = ";\t|, ";

/// Replaces `cells` with those of a line, trimmed and unquoted, less the empty ones at its end.
/// False if it ends within quotes. A quote that does not begin its cell is a sign for inches.
bool split_cells(std::string_view line, char separator, Cells& cells);

/// The number that fills a cell, with a decimal point or a decimal comma.
std::optional<double> cell_number(std::string_view cell);

}  // namespace orbpack::job
