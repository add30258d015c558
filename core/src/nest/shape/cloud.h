#pragma once

#include <vector>

#include "kernels/cloud_kernels.h"
#include "orbpack/geometry.h"

namespace orbpack::nesting {

/// What stands for a body in the search: points on it and balls in it, in bunches for the kernels.
class Cloud {
 public:
  Cloud() = default;
  Cloud(std::span<const Vec3> points, std::span<const Ball> balls);

  CloudView view() const { return {bounds_, samples_}; }

 private:
  std::vector<Bunch> bounds_;
  std::vector<Bunch> samples_;
};

}  // namespace orbpack::nesting
