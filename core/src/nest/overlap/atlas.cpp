#include "nest/overlap/atlas.h"

#include <tbb/parallel_for.h>

#include <map>

#include "nest/overlap/rough.h"

namespace orbpack::nesting {
namespace {

constexpr std::size_t most_charted_stances = 240;
constexpr std::size_t most_tables = 4000;
/// A table's cell, in cells of its bodies' fields: at best, and at worst.
constexpr double finest_table = 1.6;
constexpr double coarsest_solid_table = 4;
constexpr double coarsest_flat_table = 8;
/// The most nodes in one table at the finest, and in all.
constexpr double table_nodes = 6e5;
constexpr double atlas_nodes = 6e7;
/// A turn that moves a part's surface by less than this, in cells, is a symmetry.
constexpr double symmetric = 0.05;
constexpr Work per_node = 45;
/// What is guessed for the measures of one cell on a table's surface.
constexpr Work per_surface_cell = 6000;

std::vector<Rotation> symmetries_of(const Figure& figure, bool flat) {
  std::vector<Rotation> turns = cube_turns();
  std::erase_if(turns, [&](const Rotation& turn) {
    if (turn.isIdentity()) return false;
    if (flat && turn(2, 2) == 0) return true;
    const std::vector<Vec3>& points = figure.skeleton.points;
    const std::size_t step = 1 + points.size() / 500;
    for (std::size_t k = 0; k < points.size(); k += step) {
      const double change =
          figure.field.distance(turn * points[k]) - figure.field.distance(points[k]);
      if (std::abs(change) > symmetric * figure.field.cell()) return true;
    }
    return false;
  });
  return turns;
}

/// 3 if the two turns of a body look the same, and less otherwise.
double likeness(const Rotation& a, const Rotation& b, std::span<const Rotation> symmetries) {
  const Rotation between = a.transpose() * b;
  double most = -HUGE_VAL;
  for (const Rotation& symmetry : symmetries)
    most = std::max(most, between.cwiseProduct(symmetry).sum());
  return most;
}

bool look_alike(const Rotation& a, const Rotation& b, std::span<const Rotation> symmetries) {
  return likeness(a, b, symmetries) > 3 - 1e-9;
}

/// `axes` take an offset in the room to one of the table's.
Atlas::Chart chart_of(const NoFit& table, const Rotation& axes) {
  const auto column = [&](int k) { return to_float4(axes.col(k) / table.cell()); };
  return {{column(0), column(1), column(2), to_float4(table.in_cells(Vec3::Zero()))}, &table};
}

}  // namespace

class Atlas::Maker {
 public:
  Maker(const Order& order, std::size_t most_of_kind)
      : order_(order), most_of_kind_(most_of_kind) {}

  std::optional<Atlas> make(Work allowance, Budget& budget) {
    if (!find_stances() || !plan_tables()) return std::nullopt;
    double coarseness = finest_table;
    while (!affords(coarseness, allowance)) {
      coarseness *= 1.1;
      if (coarseness > (order_.flat ? coarsest_flat_table : coarsest_solid_table))
        return std::nullopt;
    }
    atlas_.coarseness_ = coarseness;
    std::atomic<Work> work = 0;
    atlas_.tables_.resize(plans_.size());
    tbb::parallel_for(std::size_t{0}, plans_.size(), [&](std::size_t k) {
      if (!budget.expired()) atlas_.tables_[k] = table_of(plans_[k], coarseness, work);
    });
    budget.charge(work);
    if (budget.expired()) return std::nullopt;

    for (Stance& stance : atlas_.stances_) stance.against.resize(atlas_.stances_.size());
    for (const auto& [a, b, plan, axes] : uses_) {
      const NoFit& table = *atlas_.tables_[plan];
      if (!b) {
        atlas_.stances_[a].in_stock = chart_of(table, axes);
        continue;
      }
      atlas_.stances_[*b].against[a] = chart_of(table, -axes);
      atlas_.stances_[a].against[*b] = chart_of(table, axes);
    }
    return std::move(atlas_);
  }

 private:
  /// A table to be made: of a guest so turned, and a host that is not, or else the stock.
  struct Plan {
    Item guest;
    std::optional<std::uint32_t> host;
    Bounds box;
    double field_cell;
  };

  /// Where a table serves: for two stances, or for one in the stock.
  struct Use {
    std::uint32_t a;
    std::optional<std::uint32_t> b;
    std::size_t plan;
    Rotation axes;
  };

  bool find_stances() {
    atlas_.whole_ = !order_.spins();
    for (std::uint32_t k = 0; k < order_.kinds.size(); ++k) {
      const Kind& kind = order_.kinds[k];
      const auto& symmetries =
          atlas_.symmetries_.emplace_back(symmetries_of(kind.figure, order_.flat));
      std::vector<std::uint32_t>& own = atlas_.of_kind_.emplace_back();
      for (const Rotation& turn : kind.turning.stances()) {
        const auto same = [&](std::uint32_t known) {
          return look_alike(atlas_.stances_[known].turn, turn, symmetries);
        };
        if (std::ranges::any_of(own, same)) continue;
        if (own.size() == most_of_kind_) {
          atlas_.whole_ = false;
          break;
        }
        if (atlas_.stances_.size() == most_charted_stances) return false;
        own.push_back(atlas_.stances_.size());
        atlas_.stances_.push_back({k, turn, kind.box(turn)});
      }
      const auto fits = [&](std::uint32_t stance) {
        const Vec3 excess = atlas_.stances_[stance].box.sizes() - order_.room.box.sizes();
        return excess.head(order_.dimensions()).maxCoeff() <= order_.slack;
      };
      if (std::ranges::none_of(own, fits)) return false;
    }
    return true;
  }

  bool plan_tables() {
    for (std::uint32_t a = 0; a < atlas_.stances_.size(); ++a) {
      for (std::uint32_t b = 0; b <= a; ++b) uses_.push_back(use_between(a, b));
      if (plans_.size() > most_tables) return false;
      if (!order_.room.figure) continue;
      const Stance& stance = atlas_.stances_[a];
      const Bounds& room = order_.room.box;
      const Vec3 low = room.min() - stance.box.min();
      uses_.push_back({a, std::nullopt, plans_.size(), Rotation::Identity()});
      plans_.push_back({{stance.kind, stance.turn},
                        std::nullopt,
                        flattened({low, low.cwiseMax(room.max() - stance.box.max())}, 0),
                        order_.room.figure->field.cell() / 2});
    }
    return true;
  }

  Use use_between(std::uint32_t a, std::uint32_t b) {
    const Stance& guest = atlas_.stances_[a];
    const Stance& host = atlas_.stances_[b];
    std::vector<std::size_t>& known = of_kinds_[{guest.kind, host.kind}];
    for (const Rotation& symmetry : atlas_.symmetries_[host.kind]) {
      const Rotation axes = (host.turn * symmetry).transpose();
      const Rotation turn = axes * guest.turn;
      for (const std::size_t plan : known) {
        if (look_alike(plans_[plan].guest.turn, turn, atlas_.symmetries_[guest.kind]))
          return {a, b, plan, axes};
      }
    }
    const Kind& first = order_.kinds[guest.kind];
    const Kind& second = order_.kinds[host.kind];
    const Rotation turn = host.turn.transpose() * guest.turn;
    const Bounds box = first.box(turn);
    known.push_back(plans_.size());
    plans_.push_back({{guest.kind, turn},
                      host.kind,
                      flattened({-second.half - box.max(), second.half - box.min()}, order_.gap),
                      std::max(first.figure.field.cell(), second.figure.field.cell())});
    return {a, b, known.back(), host.turn.transpose()};
  }

  Bounds flattened(const Bounds& box, double wider) const {
    return padded(box, wider + order_.slack, order_.flat);
  }

  static double cell_of(const Plan& plan, double coarseness) {
    return coarseness / finest_table *
           affordable_cell(plan.box, finest_table * plan.field_cell, table_nodes);
  }

  /// The nodes along each axis, about.
  Eigen::Array3d extent_of(const Plan& plan, double coarseness) const {
    Eigen::Array3d extent = plan.box.sizes().array() / cell_of(plan, coarseness) + 5;
    if (order_.flat) extent.z() = 1;
    return extent;
  }

  bool affords(double coarseness, Work allowance) const {
    double nodes = 0;
    double surface = 0;
    for (const Plan& plan : plans_) {
      const Eigen::Array3d extent = extent_of(plan, coarseness);
      nodes += extent.prod();
      surface += 2 * (extent.prod() / extent).head(order_.dimensions()).sum();
    }
    return nodes <= atlas_nodes && per_node * nodes + per_surface_cell * surface <= allowance;
  }

  std::unique_ptr<const NoFit> table_of(const Plan& plan, double coarseness,
                                        std::atomic<Work>& total) const {
    const auto excess = [&](const Vec3& offset, double reach) {
      const Item guest{plan.guest.kind, plan.guest.turn, offset};
      const Gauge gauge{&Figure::dense, reach, false};
      Work work = 0;
      const Strain strain = plan.host ? strain_between(order_, guest, {*plan.host}, gauge, work)
                                      : strain_on_walls(order_, {}, guest, gauge, work);
      total += work;  // Whole numbers, so the order of the sum does not matter.
      return reach - strain.deepest;
    };
    total += std::round(per_node * extent_of(plan, coarseness).prod());
    return std::make_unique<NoFit>(plan.box, cell_of(plan, coarseness), excess);
  }

  const Order& order_;
  std::size_t most_of_kind_;  ///< Of the stances.
  Atlas atlas_;
  std::vector<Plan> plans_;
  std::vector<Use> uses_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::size_t>> of_kinds_;
};

std::optional<Atlas> Atlas::within(const Order& order, Work allowance, bool may_omit,
                                   Budget& budget) {
  // The sides of the room must be square to its axes, for each stance to have a box of positions.
  if (order.room.along.maxCoeff() < 1 - 1e-15) return std::nullopt;
  for (const std::size_t most_of_kind : {most_charted_stances, std::size_t{4}, std::size_t{1}}) {
    std::optional<Atlas> atlas = Maker(order, most_of_kind).make(allowance, budget);
    if (atlas || !may_omit || budget.expired()) return atlas;
  }
  return std::nullopt;
}

std::uint32_t Atlas::nearest_stance(const Item& item) const {
  const std::vector<std::uint32_t>& own = of_kind_[item.kind];
  const auto exact =
      std::ranges::find_if(own, [&](std::uint32_t k) { return stances_[k].turn == item.turn; });
  return exact != own.end() ? *exact : std::ranges::max(own, {}, [&](std::uint32_t k) {
    return likeness(stances_[k].turn, item.turn, symmetries_[item.kind]);
  });
}

}  // namespace orbpack::nesting
