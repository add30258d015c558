#pragma once

#include "run/budget.h"
#include "run/tunable.h"

namespace orbpack::nesting {

/// The values that steer the search for solids, as "nest.NAME". That for flat parts has its own.
struct Tuning : Tunable {
  explicit Tuning(const TuningValues& values = {}) : Tunable("nest", values) {}

  // The collision models.

  /// Across a part's distance field. Finer ones see tighter fits, and fall out of the cache.
  double field_cells = tuned("field_cells", 26.0);
  /// The cells between samples on a sharp edge. Two edges can cross unseen by half of that.
  double sample_spacing = tuned("sample_spacing", 2.2);
  /// A no-fit table's cell, in those of its fields. A finer one would only copy their errors.
  double finest_table = tuned("finest_table", 1.6);
  /// With a coarser one, sliding misses more fits than its speed finds.
  double coarsest_table = tuned("coarsest_table", 4.0);

  // The starts.

  /// Fewer copies make no pattern.
  std::size_t least_repeated = tuned("least_repeated", 4);
  /// A part that fills this much of its box has nothing to sink into.
  double boxlike = tuned("boxlike", 0.97);
  /// A pair must take less than this share of two boxes, for it is harder to fit than one part.
  double worthwhile_pair = tuned("worthwhile_pair", 0.93);
  /// Pairs and lattices are ranked roughly, which errs, so the best few are made exactly.
  std::size_t exact_pairs = tuned("exact_pairs", 8);
  std::size_t exact_lattices = tuned("exact_lattices", 2);
  /// In a layer of more parts, a lattice is as good as a search.
  double most_in_layer = tuned("most_in_layer", 400.0);

  // Shares of the budget that is left at the time.

  double pattern_share = tuned("pattern_share", 0.3);
  double layer_share = tuned("layer_share", 0.5);
  /// Of those two, for an order of several kinds: a pattern of one is seldom its answer.
  double mixed_share = tuned("mixed_share", 0.25);
  double table_share = tuned("table_share", 0.3);
  /// Less if the parts spin, since the tables then serve only for a start.
  double spinning_table_share = tuned("spinning_table_share", 0.2);
  double first_sliding_share = tuned("first_sliding_share", 0.35);
  double trial_turning_share = tuned("trial_turning_share", 0.25);
  /// The rest is left to turning, which sees fits that are too tight for a table.
  double second_sliding_share = tuned("second_sliding_share", 0.88);

  // The choice of a method.

  /// More parts keep their start: a round of the search would outlast a user's patience.
  std::size_t most_searched = tuned("most_searched", 4000);
  /// Fewer parts gain more from turning freely than from sliding in only some orientations...
  std::size_t too_many_to_turn = tuned("too_many_to_turn", 100);
  /// ...unless each has this much work, which is enough for both.
  Work ample_for_a_part = tuned("ample_for_a_part", 2.0) * second;
  /// The share of the length that is enough to judge a method by.
  double telling_gain = tuned("telling_gain", 5e-3);

  // The workers.

  /// Between their comparisons. It is also about how long a stop can take.
  Work longest_round = tuned("longest_round", 0.25) * second;
  /// A worker that lags by a smaller share of the length would soon catch up by itself.
  double trifling_gain = tuned("trifling_gain", 5e-4);
  /// The share of the budget for exploring. The rest compresses the layout that was found.
  double explore_share = tuned("explore_share", 0.9);
  /// Steps are shares of the length or of the count. A start of boxes can lose this much at once.
  double largest_step = tuned("largest_step", 0.1);
  /// The least steps are small, as guided search does best when few pairs overlap.
  double explore_step = tuned("explore_step", 0.005);
  double compress_step = tuned("compress_step", 0.002);
  /// From this step up, a layout is loose enough to go on from it as legalizing has pressed it.
  double pressed_step = tuned("pressed_step", 0.04);
  /// Rounds with no gain that end an attempt at the least step. Nothing else is left to try there.
  double long_patience = tuned("long_patience", 300.0);
  /// The same at a large step, where a smaller one is the cheaper way on.
  double short_patience = tuned("short_patience", 30.0);
  /// The depth in cells that is left to legalizing. A length can give way to it.
  double length_tolerance = tuned("length_tolerance", 0.25);
  /// The stock around a count cannot.
  double count_tolerance = tuned("count_tolerance", 0.06);
  /// Legalizing gains nothing that lasts, so the search gets this many times its work.
  double search_per_legalizing = tuned("search_per_legalizing", 4.0);
  /// The share of its length that is given back to a layout that cannot be legalized.
  double relief = tuned("relief", 0.015);
  /// Among so many parts some jam is likely, so legalizing may leave out this share of them.
  std::size_t least_to_spare = tuned("least_to_spare", 60);
  double spare_share = tuned("spare_share", 0.07);

  // The separators. The first four values are those of Gardeyn and others.

  /// A colliding pair's weight grows by a factor between these, the worst pair's by the most.
  double least_growth = tuned("least_growth", 1.2);
  double most_growth = tuned("most_growth", 2.0);
  double weight_decay = tuned("weight_decay", 0.95);
  /// The places that a part tries in one move.
  int samples = tuned("samples", 50);
  /// Of those, the share near where it is, which needs the least from its neighbors.
  double nearby_share = tuned("nearby_share", 0.3);
  /// For turning: the share in a listed orientation, since most parts fit best square.
  double square_share = tuned("square_share", 0.5);
  /// Places are drawn from this share of the part beyond the room, so that many lie at a side.
  double sliding_overshoot = tuned("sliding_overshoot", 0.2);
  double turning_overshoot = tuned("turning_overshoot", 0.3);
  /// The steps of a descent. Another sample gains more than a longer one.
  int sliding_steps = tuned("sliding_steps", 12);
  int coarse_steps = tuned("coarse_steps", 8);
  int fine_steps = tuned("fine_steps", 16);
  /// It also ends at a step that leaves this much of the cost.
  double sliding_stall = tuned("sliding_stall", 0.98);
  double turning_stall = tuned("turning_stall", 0.99);
  /// A part is to prefer one deep overlap, which the other part can end, to many shallow ones. So
  /// in sliding each costs this share of the smallest part's size as well as its depth...
  double toll = tuned("toll", 0.03);
  /// ...and in turning it counts by its root beyond this energy, in squared cells.
  double knee = tuned("knee", 0.03);
  /// In sliding the cost grows with this power of each part's size: small ones find room sooner.
  double size_power = tuned("size_power", 0.75);
  /// So many parts are too slow to turn one by one. The worst few move, and then all settle.
  std::size_t crowd = tuned("crowd", 250);
  std::size_t crowd_movers = tuned("crowd_movers", 60);
  int crowd_steps = tuned("crowd_steps", 12);

  // Legalizing.

  /// The share of the smallest part's size that parts aim to keep, so as to be clear early.
  double skin = tuned("skin", 4e-4);
  /// The lid's first force, as a depth in skins: enough to slide the parts past small snags.
  double first_pressure = tuned("first_pressure", 60.0);
  /// It falls by this factor each time that the lid rests.
  double easing = tuned("easing", 0.2);
  /// Passes at the first force, times parts: they slide far, but a pass of many is dear.
  double pressing_effort = tuned("pressing_effort", 2000.0);
};

}  // namespace orbpack::nesting
