#pragma once

#include "run/budget.h"
#include "run/random.h"
#include "run/tunable.h"
#include "run/validate.h"

namespace orbpack {

/// What steers the search for balls. Lengths are in pitches, and pressures as in Relaxer::compress.
/// No one value suits all counts where there is a range: each use draws from it.
struct PackTuning : Tunable {
  explicit PackTuning(const TuningValues& values) : Tunable("pack", values) {}

  // The portfolio. Annealing gains from its longest run alone, so the last round has most of the
  // budget. Luck decides many a round, so a loser keeps some weight.
  Work first_round = tuned("first_round", 15 * millisecond);
  double round_growth = factor("round_growth", 4);
  double least_weight = share("least_weight", 0.25);
  // A user does not wait longer for a first answer, if a crystal is there sooner.
  Work first_answer = tuned("first_answer", 1.5 * second);
  // Random balls jam at about this density, and a crystal below the other is mostly skin.
  double jammed_density = tuned("jammed_density", 0.63);
  double thick_density = tuned("thick_density", 0.65);
  // The counts at which annealing's prior has risen to a half, and hopping's has fallen to it.
  double annealing_count = tuned("annealing_count", 150.0);
  double hopping_count = tuned("hopping_count", 250.0);
  // Crystals' prior; the same while one of over `skin_count` balls is the record; and the count at
  // which it is 1 for one that is thick too. Smaller ones have no core worth keeping.
  double crystal_prior = tuned("crystal_prior", 0.1);
  double winning_crystal_prior = tuned("winning_crystal_prior", 0.3);
  std::size_t skin_count = tuned("skin_count", 500);
  double crystal_count = tuned("crystal_count", 15'000.0);

  // A race of annealing's starts. Shares of a run: for the first round, and for the starts before a
  // final. Most goes to the starts, which count for more than the length of their cooling.
  double race_opening = share("race_opening", 0.45);
  double before_final = share("before_final", 0.7);
  // Fewer starts are no race, and more would each be cooled too briefly.
  double fewest_starts = tuned("fewest_starts", 8.0);
  double most_starts = tuned("most_starts", 32.0);
  // A start that is only to show its worth needs this much, and this many times its overhead.
  Work short_cooling = tuned("short_cooling", 0.4 * second);
  double least_overheads = tuned("least_overheads", 2.5);
  // Outside a race, a longer cooling is better than two short ones up to this much for each ball.
  Work long_cooling = tuned("long_cooling", millisecond);
  // Hops, or another cooling, raise the density of a cooled packing by up to about this share.
  double within_reach = share("within_reach", 0.006);
  // A start has this share more balls than are likely to fit, since taking out is the easier. Of
  // the two copies of a candidate one is sure to place its balls, and the other tries for more.
  double start_surplus = tuned("start_surplus", 0.0015);
  double cautious_deficit = tuned("cautious_deficit", 0.0006);
  double bold_surplus = tuned("bold_surplus", 0.0003);
  // Shares of the count: what cooling adds to relaxed balls, and what a cut lacks at the wall.
  double cooling_gain = tuned("cooling_gain", 0.035);
  double cut_deficit = share("cut_deficit", 0.025);

  // Where a cooling begins and ends: see Beta. Random balls start fluid, but a crystal's core must
  // not melt. A few balls that were added or taken out heal while the rest keep their places.
  LogRange random_beta = range("random_beta", 13, 19);
  LogRange record_beta = range("record_beta", 17, 28);
  LogRange aligned_beta = range("aligned_beta", 18, 40);
  LogRange cut_beta = range("cut_beta", 19, 25);
  LogRange candidate_beta = range("candidate_beta", 20, 30);
  double healing_beta = tuned("healing_beta", 28.0);
  double last_beta = tuned("last_beta", 64.0);
  // The share of the count that heals so. A greater change is cooled from the beginning.
  double slight_change = tuned("slight_change", 0.006);
  // Softer balls move farther in a step, but come to prefer arrangements that hard ones do not.
  double cooling_pressure = tuned("cooling_pressure", 0.18);
  // Balls pass each other at the first. The score at the second is within about 0.03% of the hard
  // balls' radius. Out of budget, they are measured at the third or the next below.
  double untangling_pressure = tuned("untangling_pressure", 0.25);
  double estimating_pressure = tuned("estimating_pressure", 0.04);
  double hurried_pressure = tuned("hurried_pressure", 0.001);
  // The pressure falls by these factors. Few balls follow a longer step than many.
  double release_step = factor("release_step", 4);
  double hop_release_step = factor("hop_release_step", 8);
  // Any shake gains a little. A true transfer is worth this part of each ball that is moved.
  double transfer_gain = tuned("transfer_gain", 0.3);

  // Basin hopping: see Walker. Temperatures are in typical overlaps, and a patience is the number
  // of hops without gain that end a walk.
  struct Walk {
    LogRange pressure, temperature, patience;
  };
  Walk exploring{range("exploring.pressure", 0.03, 0.8), range("exploring.temperature", 0.007, 0.5),
                 range("exploring.patience", 10, 400)};
  Walk refining{range("refining.pressure", 1e-4, 0.02), range("refining.temperature", 0.001, 0.04),
                range("refining.patience", 40, 90)};
  double refining_share = share("refining_share", 0.4);
  // Of fresh starts; the rest are random. Most of the best packings of few balls are regular.
  double symmetric_share = share("symmetric_share", 0.4);
  double aligned_share = share("aligned_share", 0.22);
  double crystal_share = share("crystal_share", 0.13);
  // Regular starts differ widely and most are poor, so a walk takes the best of this many.
  int symmetric_tries = tuned("symmetric_tries", 100);
  int crystal_tries = tuned("crystal_tries", 20);
  // Balls untangle quickly at these pressures, so a hop to a lower one passes through them.
  LogRange hop_pressure = range("hop_pressure", 1e-3, 0.1);
  // In a polyhedron the barrier is the quicker way on below this pressure. For more balls than
  // this, a factorization costs more than the last digits are worth.
  double barrier_pressure = tuned("barrier_pressure", 1e-4);
  std::size_t barrier_count = tuned("barrier_count", 200);

  // Fine hops. They get this over the count as their share, up to a half: the fewer the balls, the
  // sooner their arrangement is found.
  double fine_count = tuned("fine_count", 25.0);
  int fine_patience = tuned("fine_patience", 80);
  // How far variants lie apart, and the losses that a hop may accept.
  double variants_spread = tuned("variants_spread", 2e-6);
  LogRange fine_temperature = range("fine_temperature", 5e-9, 5e-6);
  // Shakes of all balls, and of those around one, that keep the arrangement.
  LogRange wide_shake = range("wide_shake", 0.02, 0.165);
  LogRange local_shake = range("local_shake", 0.05, 0.7);
  // A descent to its end would take the balls back to the variant that soft ones prefer.
  LogRange quench_pressure = range("quench_pressure", 2e-5, 3e-3);
  LogRange quench_steps = range("quench_steps", 25, 200);
  LogRange barrier_room = range("barrier_room", 4e-6, 1.2e-4);

  // Poses. Their share of the portfolio's budget, and of a round of annealing: more gain less than
  // the same work spent on the best one. For `lattice`, of the normal effort: they soon stop
  // gaining.
  double crystal_posing = share("crystal_posing", 0.05);
  double annealing_posing = share("annealing_posing", 0.15);
  double lattice_effort = share("lattice_effort", 0.15);
  // Aligned poses' share beside random ones, with flat faces to follow and with axes only.
  double poses_on_faces = share("poses_on_faces", 0.6);
  double poses_on_axes = share("poses_on_axes", 0.1);
  // Monte Carlo gets this share. The rest nudges the best few, by less than reaches the next node.
  double drawing_share = share("drawing_share", 0.5);
  std::size_t poses_kept = tuned("poses_kept", 4);
  LogRange nudge = range("nudge", 0.005, 0.4);

  // Insertions. Balls within a reach of the hole give way. A short one is cheap and takes the easy
  // holes, and a long one can shift whole terraces of the crystal, so it grows from pass to pass.
  LogRange reach = range("reach", 3.6, 6);
  double reach_step = tuned("reach_step", 0.8);
  // Under a plain wall, deeper balls are locked in the crystal. This grows with the reach.
  LogRange loose_depth = range("loose_depth", 0.9, 1.7);
  // A pass goes down the holes by size, until a stretch of them gains less than this.
  double least_success_rate = share("least_success_rate", 0.025);

  // An order. Below a random jam's density it has room to be spread.
  double roomy_density = tuned("roomy_density", 0.58);
  // Going past the mean makes Lloyd's rounds converge about that many times as fast.
  int lloyd_rounds = tuned("lloyd_rounds", 16);
  double lloyd_stride = tuned("lloyd_stride", 1.6);
  // Gathering tries about so many lengths, and opens a bracket of this share of the length again.
  double gather_trials = factor("gather_trials", 10);
  double narrow_bracket = tuned("narrow_bracket", 0.002);

  // A list of sizes. Up to this count the last digits are cheap, and a new start can win.
  std::size_t short_list = tuned("short_list", 300);
  // Of hops and of walks. A swap keeps the packing nearly as good, which a move seldom does.
  double swap_share = share("swap_share", 0.75);
  double list_refining_share = share("list_refining_share", 0.3);
  // As for equal balls. The temperature is a share of the radius over the count, and the patience
  // is for each pair that could be swapped.
  LogRange list_exploring = range("list_exploring", 0.02, 0.5);
  LogRange list_refining = range("list_refining", 1e-3, 0.1);
  LogRange list_temperature = range("list_temperature", 0.003, 0.06);
  LogRange list_patience = range("list_patience", 0.5, 8);

 private:
  double share(const char* name, double normal) {
    const double value = tuned(name, normal);
    require(value < 1, name, "below 1", value);
    return value;
  }
  double factor(const char* name, double normal) {
    const double value = tuned(name, normal);
    require(value > 1, name, "above 1", value);
    return value;
  }
  LogRange range(const std::string& name, double low, double high) {
    return {tuned(name + ".low", low), tuned(name + ".high", high)};
  }
};

}  // namespace orbpack
