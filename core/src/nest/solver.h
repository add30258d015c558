#pragma once

#include "certify/nest/nest_certifier.h"
#include "nest/overlap/no_fit_tables.h"
#include "nest/starts/regular.h"
#include "orbpack/nest.h"
#include "run/best.h"
#include "run/random.h"
#include "run/trace.h"

namespace orbpack::nesting {

/// One search for a nest of solids: starts of every sort, and then workers from the best.
class Solver {
 public:
  /// All must outlive it. `published` gets each better nest that the stock holds.
  Solver(const Order& order, const checking::NestCertifier& certifier,
         const NestSearchOptions& options, std::size_t workers, Best<Nest>& published,
         Trace& trace);

  /// Throws DoesNotFit if some part fits in no way at all.
  void solve(Budget& budget);

 private:
  void try_patterns(Patterns& patterns, std::uint32_t kind, Budget& budget);
  void search(Budget& budget);
  bool improve(const NoFitTables* tables, Budget budget);

  Layout given_start() const;
  Layout lone_part(std::uint32_t kind, const Budget& budget);

  void stage(std::string_view name, const std::function<void()>& run);
  void offer(Layout layout, Budget& budget);
  void record(const Solution& solution);
  bool is_valid(const Layout& layout, Work& work) const;
  Layout valid_part(Layout layout) const;
  bool is_settled() const;

  const Order& order_;
  const Tuning& tuning_;
  const checking::NestCertifier& certifier_;
  const NestSearchOptions& options_;
  std::size_t workers_;
  Best<Nest>& published_;
  Trace& trace_;
  Random random_;

  Solution best_;  ///< It is valid, but may reach out of the end of a box.
  bool is_loose_;  ///< Whether that is still far from what a search would make of it.
  Score published_score_;
  Solution of_stage_;  ///< The best that the present stage has given.
};

}  // namespace orbpack::nesting
