#include "pack/contest/contest.h"

#include <algorithm>
#include <numeric>

#include "pack/contest/contender.h"
#include "pack/context/bound.h"
#include "pack/context/effort.h"
#include "run/tasks.h"

namespace orbpack {
namespace {

constexpr Work first_round = 15 * millisecond;
// Annealing gains from its longest turn alone, so the last round has most of the budget.
constexpr double round_growth = 4;
// Luck decides many a round, so a loser keeps this much of its claim.
constexpr double worst_form = 0.25;
// A user does not wait for a first answer that takes longer, if a crystal is there sooner.
constexpr Work quick = 1.5 * second;
// Random balls jam at about this density. A record above it has nothing to fear from them.
constexpr double jammed_density = 0.63;

class Contest {
 public:
  Contest(Context& context, const Goal& goal, Work work)
      : context_(context), field_{context, goal, work} {}

  bool run(Budget& budget) {
    answer_first(budget);
    for (Work round = first_round; !budget.spent() && !settled(); round *= round_growth) {
      budget.charge(millisecond / 10);  // Even if nobody plays.
      // The share of the first among the rounds that are left.
      const double rounds = std::round(
          std::log1p((round_growth - 1) * work_for_all(budget) / round) / std::log(round_growth));
      play_round((round_growth - 1) / (std::pow(round_growth, std::max(rounds, 1.0)) - 1), budget);
    }
    // A ball that only just fits may have been missed, but the survey knows a place for it.
    context_.records.offer({context_.largest_radius(), {context_.landmarks.largest_ball.center}});
    return settled();
  }

 private:
  using Numbers = std::array<double, 3>;  ///< One for each entry.

  struct Entry {
    std::unique_ptr<Contender> contender;
    double form = 1;
  };

  bool settled() { return bound_is_met(context_, field_.goal); }

  void answer_first(Budget& budget) {
    const auto glance = [&](Contender& contender) {
      Budget nothing = budget.part(0);
      if (!budget.stopped() && !settled()) contender.take_turn(nothing);
    };
    Contender& relaxing = *entries_[0].contender;
    Contender& cutting = *entries_[1].contender;
    const Work patience =
        budget.timed() ? std::clamp(work_for_all(budget), quick / 10, quick) : quick;
    if (relaxing.least_work() < std::max(patience, cutting.least_work())) return glance(relaxing);

    glance(cutting);
    const Problem& problem = context_.problem;
    const double density = context_.density(field_.goal);
    const Work affordable = std::max(work_for_all(budget),
                                     budget.timed() ? 0 : 3 * normal_work(field_.count(), problem));
    if (density == 0 || (density < jammed_density && relaxing.least_work() < affordable)) {
      glance(relaxing);
    }
  }

  /// Leaves out those whose share of all the work that is left would be too small for them, the
  /// most wanting first. One always stays.
  Numbers shares_of(Work left) const {
    Numbers shares{};
    for (std::size_t k = 0; k < shares.size(); ++k) {
      shares[k] = entries_[k].form * entries_[k].contender->promise();
    }
    for (std::size_t players = shares.size();; --players) {
      const double total = std::reduce(shares.begin(), shares.end());
      Numbers want{};
      for (std::size_t k = 0; k < shares.size(); ++k) {
        shares[k] /= total;
        if (shares[k] > 0) want[k] = entries_[k].contender->least_work() / (left * shares[k]);
      }
      const auto* neediest = std::ranges::max_element(want);
      if (*neediest <= 1 || players == 1) return shares;
      shares[neediest - want.begin()] = 0;
    }
  }

  /// One whose turn would be too short sits it out, and leaves its work to the later rounds.
  void play_round(double share, Budget& budget) {
    const Work left = work_for_all(budget);
    Numbers claims = shares_of(left);
    Numbers yields{};
    for (std::size_t k = 0; k < claims.size(); ++k) {
      const Work work = left * share * claims[k];
      if (share < 1 && work < entries_[k].contender->least_work()) claims[k] = 0;
      if (claims[k] == 0 || budget.spent() || settled()) continue;
      const double before = field_.outlook();
      Budget turn =
          budget.part(share < 1 ? std::min(1.0, work / work_for_all(budget))
                                : claims[k] / std::reduce(claims.begin() + k, claims.end()));
      entries_[k].contender->take_turn(turn);
      yields[k] = (field_.outlook() - before) / claims[k];
    }
    const double best = std::ranges::max(yields);
    for (std::size_t k = 0; k < claims.size() && best > 0; ++k) {
      if (claims[k] == 0) continue;
      double& form = entries_[k].form;
      form = std::clamp(form * (yields[k] > best / 8 ? 2 : 0.5), worst_form, 1.0);
    }
  }

  Context& context_;
  Field field_;
  /// In this order each can polish what those before it have found.
  std::array<Entry, 3> entries_{
      {{make_annealing(field_)}, {make_crystals(field_)}, {make_hopping(field_)}}};
};

}  // namespace

bool hold_contest(Context& context, const Goal& goal, Budget& budget) {
  return Contest(context, goal, work_for_all(budget)).run(budget);
}

}  // namespace orbpack
