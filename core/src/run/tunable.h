#pragma once

#include <cmath>
#include <string_view>

#include "orbpack/search.h"

namespace orbpack {

/// The base of a solver's tuning, which is a struct of members such as
///
///     int patience = tuned("patience", 300);
class Tunable {
 public:
  /// Takes the values whose names begin with the solver's and a dot.
  Tunable(std::string_view solver, const TuningValues& values);

  /// Throws InputError if one of those has no member.
  void require_all_taken() const;

 protected:
  /// Throws InputError unless a given value is within a factor of 100 from the normal one.
  double tuned(std::string_view name, double normal);
  int tuned(std::string_view name, int normal) {
    return static_cast<int>(std::ceil(tuned(name, static_cast<double>(normal))));
  }

 private:
  std::string prefix_;
  TuningValues untaken_;
};

template <class Tuning>
Tuning tuning_from(const TuningValues& values) {
  Tuning tuning(values);
  tuning.require_all_taken();
  return tuning;
}

/// Throws InputError if a value is for no solver.
void require_known_solvers(const TuningValues& values);

}  // namespace orbpack
