#include "nest/search/descent.h"

namespace orbpack::nesting {
namespace {

/// A contact's usual lever, as a share of the part's radius.
constexpr double lever = 0.5;

Eigen::Map<const Vec3> triple(const Aligned& x, std::size_t first) {
  return Eigen::Map<const Vec3>(&x[first]);
}

}  // namespace

void Descent::start(std::span<Item> items, std::span<const double> stiffness, Energy energy) {
  energy_ = std::move(energy);
  items_ = items;
  start_.assign(items.begin(), items.end());
  scales_.clear();
  largest_scale_ = 0;
  for (std::size_t k = 0; k < items.size(); ++k) {
    const double scale = 2 / std::sqrt(stiffness[k]);
    scales_.push_back({scale, scale / (lever * order_.parts[items[k].kind].radius)});
    largest_scale_ = std::max(largest_scale_, scale);
  }
  lbfgs_.x().assign(clusters_for(variables * items.size() + 1) * cluster_size, 0);
  lbfgs_.restart();
}

bool Descent::step(double farthest) { return lbfgs_.iterate(farthest / largest_scale_); }

void Descent::place(const Aligned& x) {
  for (std::size_t k = 0; k < items_.size(); ++k) {
    items_[k].at = start_[k].at + scales_[k].shift * triple(x, variables * k);
    const Vec3 v = scales_[k].rotation / 2 * triple(x, variables * k + 3);
    items_[k].rotation = start_[k].rotation;
    if (v.isZero(0)) continue;
    items_[k].rotation =
        Eigen::Quaterniond(1, v.x(), v.y(), v.z()).normalized() * start_[k].rotation;
  }
}

double Descent::evaluate(const Aligned& x, Aligned& gradient) {
  place(x);
  wrenches_.assign(items_.size(), {});
  Trial trial{items_, x[variables * items_.size()], wrenches_};
  const double energy = energy_(trial);
  std::ranges::fill(gradient, 0);
  for (std::size_t k = 0; k < items_.size(); ++k) {
    const auto& [shift, torque] = wrenches_[k];
    // Through the quaternion (1, v), a change dv turns the item by 2 (dv + v × dv) / (1 + v²).
    const Vec3 v = scales_[k].rotation / 2 * triple(x, variables * k + 3);
    const Vec3 by_rotation = (torque + torque.cross(v)) / (1 + v.squaredNorm());
    Vec3::Map(&gradient[variables * k]) = scales_[k].shift * shift;
    Vec3::Map(&gradient[variables * k + 3]) =
        scales_[k].rotation * (order_.parts[items_[k].kind].rotations.spin() * by_rotation);
  }
  gradient[variables * items_.size()] = trial.lift_slope;
  return energy;
}

double Descent::farthest_move() const {
  double farthest = 0;
  for (std::size_t k = 0; k < items_.size(); ++k) {
    const double shift = triple(lbfgs_.x(), variables * k).norm();
    const double rotation = triple(lbfgs_.x(), variables * k + 3).norm();
    farthest = std::max(farthest, scales_[k].shift * (shift + rotation / lever));
  }
  return farthest;
}

}  // namespace orbpack::nesting
