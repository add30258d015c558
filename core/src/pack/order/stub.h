#pragma once

#include "relax/problem.h"

namespace orbpack {

/// Cuts a container off across an axis, at any length from its low end.
class Stubs {
 public:
  Stubs(const Problem& problem, int axis);

  std::shared_ptr<const Container> cut_at(double length) const;
  /// The share of the volume that is within a length, roughly, and the reverse.
  double share_within(double length) const;
  double length_for(double share) const;

 private:
  /// Null unless the stub is a box or a cylinder, whose walls are far quicker.
  std::shared_ptr<const Container> exact_stub(double length) const;

  const Problem& problem_;
  int axis_;
  std::vector<double> lengths_;  ///< Ascending, with equal volumes between them.
};

}  // namespace orbpack
