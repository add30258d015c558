#pragma once

#include "containers/survey.h"
#include "relax/problem.h"

namespace orbpack {

/// What the survey finds of a container, once, before the solvers start.
struct Landmarks {
  explicit Landmarks(const Problem& problem);

  /// Seeks the largest ball again, from many more samples, for a small lobe may hold it. Only the
  /// first call does anything.
  void look_closer(const Problem& problem);

  Ball largest_ball;
  std::vector<Flat> flats;
  std::vector<Eigen::Matrix3d> symmetries;
  bool looked_closer = false;
};

}  // namespace orbpack
