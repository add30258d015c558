#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace orbpack::job {

/// Tells decimal commas from thousands separators, by all the numbers of a table.
class DecimalMarks {
 public:
  void note(std::string_view cell, std::size_t line);
  /// Throws InputError if the table leaves a doubt.
  void check(char separator) const;

 private:
  std::size_t point_line_ = 0;
  std::size_t comma_line_ = 0;
  std::string comma_cell_;
  bool all_may_group_ = true;
};

}  // namespace orbpack::job
