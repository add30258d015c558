#include <map>

#include "pack/contest/contender.h"
#include "pack/context/outer_search.h"
#include "pack/hopping/basin_hopping.h"

namespace orbpack {
namespace {

class Hopping final : public Contender {
 public:
  explicit Hopping(Field& field) : field_(field), context_(field.context), goal_(field.goal) {}

  /// A hop changes one place and relaxes all, so its yield falls with the square of the count.
  double promise() const override { return 1 / (1 + std::pow(field_.count() / 250.0, 2)); }

  Work least_work() const override { return 4000 * field_.step_work(0.5); }

  void take_turn(Budget& budget) override {
    Sites& sites = field_.sites(budget);
    if (!goal_.seeks_count()) {
      BasinHopping& search = search_for(goal_.count, sites, std::nullopt);
      const auto record = context_.records.largest();
      if (record && !context_.problem.reaches(search.best_radius(), record->packing.radius)) {
        search.adopt(record->packing);
        if (field_.leads.empty()) search.suggest(record->packing);
      }
      for (Packing& lead : std::exchange(field_.leads, {})) search.suggest(std::move(lead));
      search.run(budget, std::min(goal_.radius, context_.largest_radius()));
      return;
    }
    // A count well above the record may fit where the next one is not found: a magic number.
    const auto guess = static_cast<std::size_t>(field_.count() * context_.random.uniform(1, 1.04));
    search_count(context_, goal_.radius, guess + 1, budget, [&](std::size_t count, Budget& part) {
      const auto record = context_.records.most();
      if (record) searches_.erase(searches_.begin(), searches_.upper_bound(field_.count()));
      const bool fresh = !searches_.contains(count);
      if (fresh && searches_.size() > 2) searches_.erase(std::prev(searches_.end()));
      BasinHopping& search = search_for(count, sites, goal_.radius);
      for (int k = 0; k < 2 && fresh && record; ++k) search.suggest(record->packing);
      if (count == field_.count() + 1) {
        for (Packing& lead : std::exchange(field_.leads, {})) search.suggest(std::move(lead));
      }
      return search.run(part, goal_.radius).radius;
    });
  }

 private:
  BasinHopping& search_for(std::size_t count, Sites& sites, std::optional<double> sought) {
    return searches_.try_emplace(count, context_, sites, count, sought).first->second;
  }

  Field& field_;
  Context& context_;
  const Goal& goal_;
  std::map<std::size_t, BasinHopping> searches_;  ///< By their counts.
};

}  // namespace

std::unique_ptr<Contender> make_hopping(Field& field) { return std::make_unique<Hopping>(field); }

}  // namespace orbpack
