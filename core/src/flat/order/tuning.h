#pragma once

#include "run/tunable.h"

namespace orbpack::flat {

/// What steers the search for flat parts. A length is a share of the typical part's size.
struct Tuning : Tunable {
  explicit Tuning(const TuningValues& values) : Tunable("flat", values) {}

  // The convex cover. Fewer pieces make each move faster, and waste more.

  /// A piece is split while it adds more than this share of its part's area.
  double piece_waste = tuned("piece_waste", 0.002);
  int most_pieces = tuned("most_pieces", 32);

  // The budget. Each share is of what is left by then.

  double start_share = tuned("start_share", 0.15);
  /// For ruin and recreate, if all parts are rectangles. Only that finds rows that fit exactly.
  double box_share = tuned("box_share", 0.9);
  /// It gets less as they leave more of their boxes empty, and none from this share.
  double box_waste = tuned("box_waste", 0.1);
  /// For exploring with the parts square to the sheet, if they may tilt afterward.
  double square_share = tuned("square_share", 0.5);
  double explore_share = tuned("explore_share", 0.9);
  /// For the parts with quantities, if others are to fill what they leave.
  double order_share = tuned("order_share", 0.3);
  /// Searches side by side for an effort, and four times as many for the best. A time limit has one
  /// on each thread.
  int searchers = tuned("searchers", 2);

  // Shortening, in shares of the length. Guided search does best when few pairs collide.

  double first_step = tuned("first_step", 0.05);
  double explore_step = tuned("explore_step", 0.002);
  double compress_step = tuned("compress_step", 0.0001);
  /// Rounds with no gain before an attempt is given up: at the least step, and at a large one.
  int long_patience = tuned("long_patience", 300);
  int short_patience = tuned("short_patience", 30);
  /// Operators dislike parts that lie askew, so tilting must gain this share of the length.
  double least_tilt_gain = tuned("least_tilt_gain", 0.01);
  /// More parts than this have not yet gained all that they can while square.
  int most_tilted = tuned("most_tilted", 400);

  // The cost of a collision.

  /// Parts aim to be this much farther apart than they must, and so are clear in few steps.
  double skin = tuned("skin", 0.008);
  /// It costs its depth and this, so that a part prefers one deep collision to many shallow ones.
  double toll = tuned("toll", 0.01);
  /// It grows with this power of each part's size: a small part finds room more easily.
  double size_power = tuned("size_power", 1.0);
  /// A colliding pair's weight grows by so much in a round, the worst by most, and the others'
  /// decays. Gardeyn's 0.2, 1 and 0.05 (arXiv:2509.13329) made our nests longer.
  double least_growth = tuned("least_growth", 0.2);
  double most_growth = tuned("most_growth", 0.4);
  double decay = tuned("decay", 0.01);

  // Ruin and recreate, for boxes.

  /// A step takes out boxes at up to so many points, and at each up to so many.
  int most_ruins = tuned("most_ruins", 3);
  int ruin_size = tuned("ruin_size", 7);
  /// They go back by falling price, which is multiplied by up to 1 and this.
  double disorder = tuned("disorder", 2.0);
  /// The chance that a good place is passed over.
  double blink = tuned("blink", 0.1);
  /// What the room beside a box's looser side counts for.
  double long_side = tuned("long_side", 0.005);
  /// In each step that a part is left out: a share of its area, over the square of the number of
  /// parts. Few parts are soon stuck, while many need steady prices.
  double price_growth = tuned("price_growth", 0.3);
  /// A step may leave out about so much more, as a share of the typical part.
  double temperature = tuned("temperature", 0.03);

  // A move: so many places are tried on the raster, and it descends from the best few.

  int samples = tuned("samples", 200);
  int descents = tuned("descents", 6);
  /// Of the places, those within its own size of where it is.
  double near_share = tuned("near_share", 0.4);
  /// A descent is dropped once it costs this many times as much as the best so far.
  double hopeless = tuned("hopeless", 1.5);
};

}  // namespace orbpack::flat
