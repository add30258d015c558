#include "nest/overlap/no_fit_tables.h"

#include <tbb/parallel_for.h>

#include <map>

#include "nest/overlap/penetration.h"

namespace orbpack::nesting {
namespace {

/// So many orientations and tables keep the views within a few megabytes.
constexpr std::size_t most_orientations = 240;
constexpr std::size_t most_tables = 4000;
/// The most nodes in one table at the finest, and in all.
constexpr double table_nodes = 6e5;
constexpr double all_table_nodes = 6e7;
/// A turn that moves a part's surface by less than this, in cells, is a symmetry.
constexpr double symmetric = 0.05;
constexpr Work per_node = 45;
/// What is guessed for the measures of one cell on a table's surface.
constexpr Work per_surface_cell = 6000;

std::vector<Rotation> symmetries_of(const CollisionModel& model) {
  std::vector<Rotation> rotations = cube_rotations();
  std::erase_if(rotations, [&](const Rotation& rotation) {
    if (rotation.isIdentity()) return false;
    const std::vector<Vec3>& points = model.wireframe.points;
    const std::size_t step = 1 + points.size() / 500;
    for (std::size_t k = 0; k < points.size(); k += step) {
      const double change =
          model.field.distance(rotation * points[k]) - model.field.distance(points[k]);
      if (std::abs(change) > symmetric * model.field.cell()) return true;
    }
    return false;
  });
  return rotations;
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
NoFitTables::View view_of(const NoFitTable& table, const Rotation& axes) {
  const auto column = [&](int k) { return to_float4(axes.col(k) / table.cell()); };
  return {{column(0), column(1), column(2), to_float4(table.in_cells(Vec3::Zero()))}, &table};
}

}  // namespace

class NoFitTables::Maker {
 public:
  Maker(const Order& order, std::size_t most_of_kind)
      : order_(order), most_of_kind_(most_of_kind) {}

  std::optional<NoFitTables> make(Work allowance, Budget& budget) {
    if (!find_orientations() || !plan_tables()) return std::nullopt;
    double coarseness = order_.tuning.finest_table;
    while (!affords(coarseness, allowance)) {
      coarseness *= 1.1;
      if (coarseness > order_.tuning.coarsest_table) return std::nullopt;
    }
    made_.coarseness_ = coarseness;
    std::atomic<Work> work = 0;
    made_.tables_.resize(plans_.size());
    tbb::parallel_for(std::size_t{0}, plans_.size(), [&](std::size_t k) {
      if (!budget.expired()) made_.tables_[k] = table_of(plans_[k], coarseness, work);
    });
    budget.charge(work);
    if (budget.expired()) return std::nullopt;

    for (Orientation& orientation : made_.orientations_)
      orientation.against.resize(made_.orientations_.size());
    for (const auto& [a, b, plan, axes] : uses_) {
      const NoFitTable& table = *made_.tables_[plan];
      if (!b) {
        made_.orientations_[a].in_stock = view_of(table, axes);
        continue;
      }
      made_.orientations_[*b].against[a] = view_of(table, -axes);
      made_.orientations_[a].against[*b] = view_of(table, axes);
    }
    return std::move(made_);
  }

 private:
  /// A table to be made: of a guest so turned, and a host that is not, or else the stock.
  struct Plan {
    Item guest;
    std::optional<std::uint32_t> host;
    Bounds box;
    double field_cell;
  };

  /// Where a table serves: for two orientations, or for one in the stock.
  struct Use {
    std::uint32_t a;
    std::optional<std::uint32_t> b;
    std::size_t plan;
    Rotation axes;
  };

  bool find_orientations() {
    made_.whole_ = !order_.spins();
    for (std::uint32_t k = 0; k < order_.parts.size(); ++k) {
      const Part& part = order_.parts[k];
      const auto& symmetries = made_.symmetries_.emplace_back(symmetries_of(part.model));
      std::vector<std::uint32_t>& own = made_.of_kind_.emplace_back();
      for (const Rotation& rotation : part.rotations.orientations()) {
        const auto same = [&](std::uint32_t known) {
          return look_alike(made_.orientations_[known].rotation, rotation, symmetries);
        };
        if (std::ranges::any_of(own, same)) continue;
        if (own.size() == most_of_kind_) {
          made_.whole_ = false;
          break;
        }
        if (made_.orientations_.size() == most_orientations) return false;
        own.push_back(made_.orientations_.size());
        made_.orientations_.push_back({k, rotation, part.box(rotation)});
      }
      const auto fits = [&](std::uint32_t orientation) {
        const Vec3 excess = made_.orientations_[orientation].box.sizes() - order_.room.box.sizes();
        return excess.maxCoeff() <= order_.slack;
      };
      if (std::ranges::none_of(own, fits)) return false;
    }
    return true;
  }

  bool plan_tables() {
    for (std::uint32_t a = 0; a < made_.orientations_.size(); ++a) {
      for (std::uint32_t b = 0; b <= a; ++b) uses_.push_back(use_between(a, b));
      if (plans_.size() > most_tables) return false;
      if (!order_.room.wall) continue;
      const Orientation& orientation = made_.orientations_[a];
      const Bounds& room = order_.room.box;
      const Vec3 low = room.min() - orientation.box.min();
      uses_.push_back({a, std::nullopt, plans_.size(), Rotation::Identity()});
      plans_.push_back(
          {{orientation.kind, orientation.rotation},
           std::nullopt,
           padded({low, low.cwiseMax(room.max() - orientation.box.max())}, order_.slack),
           order_.room.wall->field.cell() / 2});
    }
    return true;
  }

  Use use_between(std::uint32_t a, std::uint32_t b) {
    const Orientation& guest = made_.orientations_[a];
    const Orientation& host = made_.orientations_[b];
    std::vector<std::size_t>& known = of_kinds_[{guest.kind, host.kind}];
    for (const Rotation& symmetry : made_.symmetries_[host.kind]) {
      const Rotation axes = (host.rotation * symmetry).transpose();
      const Rotation rotation = axes * guest.rotation;
      for (const std::size_t plan : known) {
        if (look_alike(plans_[plan].guest.rotation, rotation, made_.symmetries_[guest.kind]))
          return {a, b, plan, axes};
      }
    }
    const Part& first = order_.parts[guest.kind];
    const Part& second = order_.parts[host.kind];
    const Rotation rotation = host.rotation.transpose() * guest.rotation;
    const Bounds box = first.box(rotation);
    known.push_back(plans_.size());
    plans_.push_back(
        {{guest.kind, rotation},
         host.kind,
         padded({-second.half - box.max(), second.half - box.min()}, order_.gap + order_.slack),
         std::max(first.model.field.cell(), second.model.field.cell())});
    return {a, b, known.back(), host.rotation.transpose()};
  }

  double cell_of(const Plan& plan, double coarseness) const {
    const double finest = order_.tuning.finest_table;
    return coarseness / finest * affordable_cell(plan.box, finest * plan.field_cell, table_nodes);
  }

  /// The nodes along each axis, about.
  Eigen::Array3d extent_of(const Plan& plan, double coarseness) const {
    return plan.box.sizes().array() / cell_of(plan, coarseness) + 5;
  }

  bool affords(double coarseness, Work allowance) const {
    double nodes = 0;
    double surface = 0;
    for (const Plan& plan : plans_) {
      const Eigen::Array3d extent = extent_of(plan, coarseness);
      nodes += extent.prod();
      surface += 2 * (extent.prod() / extent).sum();
    }
    return nodes <= all_table_nodes && per_node * nodes + per_surface_cell * surface <= allowance;
  }

  std::unique_ptr<const NoFitTable> table_of(const Plan& plan, double coarseness,
                                             std::atomic<Work>& total) const {
    const auto excess = [&](const Vec3& offset, double reach) {
      const Item guest{plan.guest.kind, plan.guest.rotation, offset};
      const Sampling sampling{&CollisionModel::dense, reach, false};
      Work work = 0;
      const Penetration penetration =
          plan.host ? pair_penetration(order_, guest, {*plan.host}, sampling, work)
                    : wall_penetration(order_, {}, guest, sampling, work);
      total += work;  // Whole numbers, so the order of the sum does not matter.
      return reach - penetration.deepest;
    };
    total += std::round(per_node * extent_of(plan, coarseness).prod());
    return std::make_unique<NoFitTable>(plan.box, cell_of(plan, coarseness), excess);
  }

  const Order& order_;
  std::size_t most_of_kind_;  ///< Of the orientations.
  NoFitTables made_;
  std::vector<Plan> plans_;
  std::vector<Use> uses_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::size_t>> of_kinds_;
};

std::optional<NoFitTables> NoFitTables::within(const Order& order, Work allowance, bool may_omit,
                                               Budget& budget) {
  // The sides of the room must be square to its axes, for each orientation to have a box of
  // positions.
  if (order.room.along.maxCoeff() < 1 - 1e-15) return std::nullopt;
  for (const std::size_t most_of_kind : {most_orientations, std::size_t{4}, std::size_t{1}}) {
    std::optional<NoFitTables> tables = Maker(order, most_of_kind).make(allowance, budget);
    if (tables || !may_omit || budget.expired()) return tables;
  }
  return std::nullopt;
}

std::uint32_t NoFitTables::nearest_orientation(const Item& item) const {
  const std::vector<std::uint32_t>& own = of_kind_[item.kind];
  const auto exact = std::ranges::find_if(
      own, [&](std::uint32_t k) { return orientations_[k].rotation == item.rotation; });
  return exact != own.end() ? *exact : std::ranges::max(own, {}, [&](std::uint32_t k) {
    return likeness(orientations_[k].rotation, item.rotation, symmetries_[item.kind]);
  });
}

}  // namespace orbpack::nesting
