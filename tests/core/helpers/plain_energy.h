#pragma once

#include "relax/cell_grid.h"
#include "relax/contact_push.h"
#include "relax/problem.h"

namespace orbpack::testing {

/// The energy of relax/overlap_energy.h as one would write it without vectors: a list of pairs, and
/// the container asked for each ball near the wall. The kernels are tested and timed against it.
class PlainEnergy {
 public:
  PlainEnergy(const Problem& problem, const Centers& centers, double radius, double skin)
      : problem_(problem) {
    const double pitch = problem.pitch(radius);
    CellGrid earlier(problem.bounds, pitch, centers.size());
    for (std::size_t i = 0; i < centers.size(); ++i) {
      earlier.for_each_near(centers[i], (1 + skin) * pitch,
                            [&](std::size_t j, double) { pairs_.emplace_back(i, j); });
      earlier.add(centers[i]);
      if (problem.container.distance(centers[i]) < problem.clearance(radius) + skin * pitch) {
        near_wall_.push_back(i);
      }
    }
  }

  Penalty evaluate(const Centers& centers, double radius, Centers& gradient) {
    const double pitch = problem_.pitch(radius);
    const double inverse = 1 / (pitch * pitch);
    gradient.assign(centers.size(), Vec3::Zero());
    double sum = 0;
    double sum_of_squares = 0;
    for (const auto& [i, j] : pairs_) {
      const Vec3 offset = centers[i] - centers[j];
      const double u = pitch * pitch - offset.squaredNorm();
      if (u <= 0) continue;
      sum += u;
      sum_of_squares += u * u;
      gradient[i] -= u * inverse * offset;
      gradient[j] += u * inverse * offset;
    }
    const double energy = sum_of_squares * inverse / 4;
    Penalty total{energy, problem_.pitch_slope() * (sum - 2 * energy) / pitch};
    for (const std::uint32_t i : near_wall_) {
      problem_.container.contacts(centers[i], problem_.clearance(radius), contacts_);
      if (contacts_.empty()) continue;
      const Push push = push_of(contacts_, problem_.clearance(radius));
      total += {2 * push.penalty.energy, 2 * push.penalty.slope};
      gradient[i] -= 4 * push.force;
    }
    return total;
  }

 private:
  const Problem& problem_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
  std::vector<std::uint32_t> near_wall_;
  std::vector<Contact> contacts_;
};

}  // namespace orbpack::testing
