#pragma once

#include "flat/search/searcher.h"
#include "run/trace.h"

namespace orbpack::flat {

/// The search for the parts of one thickness: starts of every kind, and then phases that improve
/// the best.
class GroupSearch {
 public:
  /// Certifies a layout that is the best so far, and makes it known. False if it is not valid.
  using Publish = std::function<bool(const Layout&)>;

  /// With `keeps_length` no layout gives way to a longer one because its parts lie askew.
  GroupSearch(const Order& order, const Tuning& tuning, bool keeps_length, Trace& trace,
              Publish publish);

  /// A layout to go on from. It must be valid.
  void offer_given(const Layout& layout);
  /// A first layout, at once.
  void offer_boxes(Budget& budget);
  /// True if a bound shows that nothing is left to gain.
  bool improve(Random& random, Budget& budget);

 private:
  void stage(const char* name, const std::function<Layout()>& run);
  bool record(const Layout& layout);
  bool lacks_parts() const { return !order_.demands(lead_, false).empty(); }
  bool overshoots() const;

  void offer_starts(const Shapes& shapes, const Layout& base, bool fillers, Budget& budget);
  void offer_other_last_sheets(const Shapes& shapes, Budget& budget);
  template <class Line, class... Arguments>
  void race(const char* name, bool adds, Random& random, Budget& budget,
            const Arguments&... arguments);
  void search(const Shapes& shapes, const Phase& phase, Random& random, Budget& budget);
  void shorten(const Shapes& shapes, Random& random, Budget& budget);
  void place_quantities(const Shapes& shapes, Random& random, Budget& budget);
  void fill(const Shapes& shapes, Random& random, Budget& budget);

  const Order& order_;
  const Tuning& tuning_;
  double tilt_penalty_;
  Trace& trace_;
  Publish publish_;

  /// What the search goes on from. Its last sheet may be longer than the stock, and it has fillers
  /// only once the rest is settled.
  Layout lead_;
  Layout best_;  ///< That was published.
};

}  // namespace orbpack::flat
