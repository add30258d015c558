#pragma once

#include "run/tunable.h"

namespace orbpack {

/// What steers the making of a bed.
struct FillTuning : Tunable {
  explicit FillTuning(const TuningValues& values) : Tunable("fill", values) {}

  // Shares of the pitch by which touching balls may end apart, in any bed and in a settled one.
  // Less takes many more iterations: see SoftBed.
  double inflation = tuned("inflation", 1e-3);
  double resting_inflation = tuned("resting_inflation", 5e-4);
  // A descent has stalled when a batch of iterations leaves this share of the energy.
  double stalling = tuned("stalling", 0.7);

  // Random sequential addition ends at 0.38, and with this many places for a ball it finds free
  // ones up to about this fraction.
  int places_tried = tuned("places_tried", 64);
  double loose_fraction = tuned("loose_fraction", 0.3);
  // Balls with this many times the reachable volume are not worth a try. That volume is too low
  // where the gap is wide and the container thin.
  double hopeless_crowding = tuned("hopeless_crowding", 2.0);
  // Misfits are moved so often, before the bed is cut from a jam.
  int most_resettlings = tuned("most_resettlings", 12);
  int most_pourings = tuned("most_pourings", 8);
  // Looser than a poured bed will end, so that it is built by sinking.
  double poured_fraction = tuned("poured_fraction", 0.5);
  // The first load on its lowest balls, as a share of the pitch. It lets them slip past each other.
  double first_load = tuned("first_load", 0.1);

  // A jam starts with more than a random bed of equal balls has, anywhere.
  double overfilled_fraction = tuned("overfilled_fraction", 0.67);
  // The balls' mean strain, over the swelling, when they would just touch without it. It is less
  // than 1 because some carry no load.
  double balanced_strain = tuned("balanced_strain", 0.85);
  // A small bed jams early or late by chance, so it is made again until the tries have so many
  // balls.
  int most_jams = tuned("most_jams", 8);
  double enough_balls = tuned("enough_balls", 1000.0);
};

}  // namespace orbpack
