#pragma once

#include "pack/context/context.h"

namespace orbpack {

/// Adds balls to a valid packing, one hole at a time.
///
/// A ball is pushed into a hole, the few dozen around it give way while all others stand still, and
/// the change is kept if every overlap vanishes. Insertions that are far apart are tried in
/// parallel. A crystal's room to spare is all at the wall, so the work follows the wall's area.
class Infill {
 public:
  explicit Infill(Context& context) : context_(context) {}

  /// Goes on until there are `enough` balls. Offers the result to the records, and returns its
  /// count.
  std::size_t run(const Packing& packing, std::size_t enough, Budget& budget);
  /// The next packing is a new one, which still has its easy holes.
  void start_over() { reach_ = context_.tuning.reach.low; }

 private:
  Context& context_;
  double reach_ = context_.tuning.reach.low;  ///< In pitches. It is kept for the next call.
};

}  // namespace orbpack
