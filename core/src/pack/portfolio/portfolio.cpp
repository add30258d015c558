#include "pack/portfolio/portfolio.h"

#include <algorithm>
#include <numeric>

#include "pack/context/bound.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

class Portfolio {
 public:
  Portfolio(Context& context, const Goal& goal, Work work)
      : context_(context), tuning_(context.tuning), board_{context, goal, work} {}

  bool run(Budget& budget) {
    find_first_answer(budget);
    for (Work round = tuning_.first_round; !budget.spent() && !at_bound();
         round *= tuning_.round_growth) {
      budget.charge(millisecond / 10);  // Even if no heuristic runs.
      run_round(share_of(round, work_for_all(budget)), budget);
    }
    // A ball that only just fits may have been missed, but the survey knows a place for it.
    context_.records.offer({context_.largest_radius(), {context_.survey.largest_ball.center}});
    return at_bound();
  }

 private:
  using Numbers = std::array<double, 3>;  ///< One for each member.

  struct Member {
    const char* name;
    std::unique_ptr<Heuristic> heuristic;
    double weight = 1;  ///< It doubles after a good round, and is halved after a poor one.
  };

  bool at_bound() { return bound_is_met(context_, board_.goal); }
  double best_fullness() const {
    return std::max(context_.fullness(board_.goal), board_.estimated_fullness);
  }

  /// Relaxes random balls. Where that is slow a crystal comes first, and may do.
  void find_first_answer(Budget& budget) {
    const auto run_briefly = [&](const char* name, Heuristic& heuristic) {
      Budget nothing = budget.part(0);
      if (!budget.stopped() && !at_bound()) context_.traced(name, [&] { heuristic.run(nothing); });
    };
    Heuristic& annealing = *members_[0].heuristic;
    Heuristic& crystals = *members_[1].heuristic;
    const Work quick = tuning_.first_answer;
    const Work wait = budget.timed() ? std::clamp(work_for_all(budget), quick / 10, quick) : quick;
    if (annealing.least_work() >= std::max(wait, crystals.least_work())) {
      run_briefly("first crystal", crystals);
      if (!relaxing_may_win(annealing.least_work(), budget)) return;
    }
    run_briefly("first relaxation", annealing);
  }

  bool relaxing_may_win(Work work, const Budget& budget) const {
    const double density = context_.density(board_.goal);
    const Work overrun = budget.timed() ? 0 : 3 * normal_work(board_.count(), context_.problem);
    return density == 0 ||
           (density < tuning_.jammed_density && work < std::max(work_for_all(budget), overrun));
  }

  /// That of a round of about this length, among the growing rounds that use up what is left.
  double share_of(Work round, Work left) const {
    const double growth = tuning_.round_growth;
    const double rounds = std::round(std::log1p((growth - 1) * left / round) / std::log(growth));
    return (growth - 1) / (std::pow(growth, std::max(rounds, 1.0)) - 1);
  }

  /// Leaves out those whose share of all the work that is left would be too small for them, the
  /// most wanting first. One always stays.
  Numbers claims_on(Work left) const {
    Numbers claims{};
    for (std::size_t k = 0; k < claims.size(); ++k) {
      claims[k] = members_[k].weight * members_[k].heuristic->prior();
    }
    for (std::size_t staying = claims.size();; --staying) {
      const double total = std::reduce(claims.begin(), claims.end());
      Numbers want{};
      for (std::size_t k = 0; k < claims.size(); ++k) {
        claims[k] /= total;
        if (claims[k] > 0) want[k] = members_[k].heuristic->least_work() / (left * claims[k]);
      }
      const auto* neediest = std::ranges::max_element(want);
      if (*neediest <= 1 || staying == 1) return claims;
      claims[neediest - want.begin()] = 0;
    }
  }

  /// A heuristic whose run would be too short is skipped, and leaves its work to the later rounds.
  void run_round(double share, Budget& budget) {
    const bool last = share >= 1;
    const Work left = work_for_all(budget);
    Numbers claims = claims_on(left);
    Numbers yields{};
    for (std::size_t k = 0; k < claims.size(); ++k) {
      Heuristic& heuristic = *members_[k].heuristic;
      const Work work = left * share * claims[k];
      if (!last && work < heuristic.least_work()) claims[k] = 0;
      if (claims[k] == 0 || budget.spent() || at_bound()) continue;
      const double before = best_fullness();
      Budget part = budget.part(last ? claims[k] / std::reduce(claims.begin() + k, claims.end())
                                     : std::min(1.0, work / work_for_all(budget)));
      context_.traced(members_[k].name, [&] { heuristic.run(part); });
      yields[k] = (best_fullness() - before) / claims[k];
    }
    const double best = std::ranges::max(yields);
    for (std::size_t k = 0; k < claims.size() && best > 0; ++k) {
      if (claims[k] == 0) continue;
      double& weight = members_[k].weight;
      weight = std::clamp(weight * (yields[k] > best / 8 ? 2 : 0.5), tuning_.least_weight, 1.0);
    }
  }

  Context& context_;
  const PackTuning& tuning_;
  Blackboard board_;
  /// In this order each can polish what those before it have found.
  std::array<Member, 3> members_{{{"annealing", make_annealing(board_)},
                                  {"crystals", make_crystals(board_)},
                                  {"basin hopping", make_hopping(board_)}}};
};

}  // namespace

bool run_portfolio(Context& context, const Goal& goal, Budget& budget) {
  return Portfolio(context, goal, work_for_all(budget)).run(budget);
}

}  // namespace orbpack
