#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

// What can be wrong with a nest or a cutting plan. Placements, parts and sheets count from 0.

namespace orbpack {

/// Two parts that cross, or fall short of the gap. No move shorter than the depth ends that.
struct PartOverlap {
  std::size_t first;
  std::size_t second;
  double depth;
};

/// A part that reaches out of its stock, or falls short of the margin.
struct PartProtrusion {
  std::size_t placement;
  double depth;
};

/// A part that is too close to another, or to the wall, by no more than the error of the triangles
/// that stand for curved or mended faces. The true faces may be clear, or not.
struct TooNear {
  std::size_t placement;
  std::optional<std::size_t> other;  ///< None for the wall.
  double doubt;                      ///< The error of the two together.
};

/// A copy that is turned as its part's rule does not allow.
struct WrongTurn {
  std::size_t placement;
};

/// A kind of part that is placed more often than its quantity, or less.
struct WrongCount {
  std::size_t part;
  std::size_t placed;
  std::size_t quantity;
};

/// A part on a sheet of another thickness.
struct WrongThickness {
  std::size_t placement;
};

/// A kind of sheet of which more are used than there are.
struct TooManySheets {
  std::size_t kind;
  std::size_t used;
  std::size_t count;
};

using Violation = std::variant<PartOverlap, PartProtrusion, TooNear, WrongTurn, WrongCount,
                               WrongThickness, TooManySheets>;

/// Those of one type, in their order.
template <class Type>
std::vector<Type> violations_of(const std::vector<Violation>& all) {
  std::vector<Type> some;
  for (const Violation& violation : all) {
    if (const Type* one = std::get_if<Type>(&violation)) some.push_back(*one);
  }
  return some;
}

}  // namespace orbpack
