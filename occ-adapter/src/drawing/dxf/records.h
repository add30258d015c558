#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "orbpack/geometry.h"

// The syntax of DXF. All of this throws InputError.

namespace orbpack::drawing {

/// A group code and its value.
struct Tag {
  int code;
  std::uint32_t line;     ///< Of the value; 0 in a binary file.
  std::string_view text;  ///< Empty for a number in a binary file.
  double value;           ///< Not finite if it is no number.

  double number() const;
};

/// The tags of a text or binary file, up to its EOF. They refer to `bytes` or to `storage`.
std::vector<Tag> tags_of(std::string_view bytes, std::string& storage);

/// An entity, an entry of a table, or a piece of one: a tag, and those that describe it.
struct Record {
  std::span<const Tag> tags;

  std::string_view type() const { return tags[0].text; }

  // These give the first tag with the code.
  const Tag* find(int code) const;
  std::string_view text(int code, std::string_view otherwise = {}) const;
  double number(int code, double otherwise = 0) const;
  int integer(int code, int otherwise = 0) const;
  /// `code` is that of x.
  Vec3 point(int code, const Vec3& otherwise = Vec3::Zero()) const;

  std::vector<double> numbers(int code) const;
  std::vector<Vec3> points(int code) const;

  /// A piece from each tag with this code to the next.
  std::vector<Record> split(int code) const;
  /// What comes before the first tag with this code.
  Record before(int code) const;
};

}  // namespace orbpack::drawing
