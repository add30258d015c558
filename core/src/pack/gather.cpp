#include <algorithm>
#include <numeric>

#include "containers/wrapper.h"
#include "orbpack/combined.h"
#include "orbpack/shapes.h"
#include "pack/methods.h"
#include "relax/relaxer.h"

namespace orbpack {
namespace {

/// Spares the integration of a volume that is only ever used as a guess.
class GuessedVolume final : public Wrapper {
 public:
  GuessedVolume(std::shared_ptr<const Container> shape, double volume, bool convex)
      : Wrapper(*shape), shape_(std::move(shape)), volume_(volume), convex_(convex) {}

  double volume() const override { return volume_; }
  Traits traits() const override {
    Traits traits = Wrapper::traits();
    traits.convex = convex_;
    return traits;
  }

 private:
  std::shared_ptr<const Container> shape_;
  double volume_;
  bool convex_;
};

/// Cuts a container off across an axis, at any length from its low end.
class Truncator {
 public:
  Truncator(const Problem& problem, int axis)
      : problem_(problem), axis_(axis), lengths_{0, problem.bounds.sizes()[axis]} {
    constexpr std::size_t samples = 4000;
    Random random(0);
    for (const Vec3& x : interior_points(problem.container, samples, random, problem.stop)) {
      lengths_.push_back((x - problem.bounds.min())[axis]);
    }
    std::ranges::sort(lengths_);
  }

  /// The share of the volume that is within a length, roughly, and the reverse.
  double share_within(double length) const {
    const auto above = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, length);
    const double rest = *above > above[-1] ? (*above - length) / (*above - above[-1]) : 0;
    return (static_cast<double>(above - lengths_.begin()) - rest) / (lengths_.size() - 1);
  }

  double length_for(double share) const {
    const double place = std::clamp(share, 0.0, 1 - 1e-12) * (lengths_.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(lengths_[below], lengths_[below + 1], place - below);
  }

  std::shared_ptr<const Container> cut_at(double length) const {
    if (auto exact = exact_cut_at(length)) return exact;
    const Vec3 around = Vec3::Constant(problem_.size());
    Bounds limit(problem_.bounds.min() - around, problem_.bounds.max() + around);
    limit.max()[axis_] = problem_.bounds.min()[axis_] + length;
    const auto box = make_box(limit.sizes(), {Pose(Eigen::Translation3d(limit.center()))});
    return std::make_shared<GuessedVolume>(common(unowned(problem_.container), box),
                                           share_within(length) * problem_.container.volume(),
                                           problem_.traits.convex);
  }

 private:
  /// Null unless the result is a box or a cylinder, whose walls are far quicker.
  std::shared_ptr<const Container> exact_cut_at(double length) const {
    const Traits& traits = problem_.traits;
    Eigen::Index own_axis = 0;
    const double cosine = traits.frame.linear().row(axis_).cwiseAbs().maxCoeff(&own_axis);
    if (cosine < 1) return nullptr;
    Placement placement{traits.frame, traits.deviation};
    placement.pose.translation()[axis_] = problem_.bounds.min()[axis_] + length / 2;
    if (traits.kind == "cylinder" && own_axis == 2) {
      return make_cylinder(traits.dimensions[0], length, placement);
    }
    if (traits.kind != "box") return nullptr;
    Vec3 sides = Vec3::Map(traits.dimensions.data());
    sides[own_axis] = length;
    return make_box(sides, placement);
  }

  const Problem& problem_;
  int axis_;
  std::vector<double> lengths_;  ///< Ascending, with equal volumes between them.
};

class Gathering {
 public:
  Gathering(Context& context, int axis) : context_(context), axis_(axis) {}

  bool run(Budget& budget) {
    const double trials = context_.tuning.gather_trials;
    const double narrow = context_.tuning.narrow_bracket;
    const double count = best_.centers.size();
    double fails = 0;
    double next = truncator_.length_for(count / problem_.estimate_count(best_.radius));
    for (Work longest = normal_work(count, problem_) / 4; !budget.spent() && !is_one_layer();
         longest *= 1.2) {
      Budget slice = budget.slice(1 / trials);
      Budget part = slice.part(1, longest);
      const double tried = std::max(one_layer_, std::min(next, (1 - narrow / 2) * length()));
      std::size_t placed = 0;
      context_.traced("shorter container", [&] { placed = pack_within(tried, part); });
      if (placed == best_.centers.size()) {
        Budget pressing = budget.slice(0.5 / trials);
        context_.traced("pressing", [&] { press(pressing); });
        if (fails > (1 - narrow) * length()) fails = (1 - 16 * narrow) * length();
        next = std::midpoint(fails, length());
      } else {
        fails = tried;
        next = truncator_.length_for(truncator_.share_within(tried) * count /
                                     std::max(1.0, 1.0 * placed));
        next = std::clamp(next, std::lerp(fails, length(), 0.02), std::lerp(fails, length(), 0.75));
      }
    }
    return is_one_layer();
  }

 private:
  /// That of the best packing.
  double length() const {
    return length_along(problem_.container, best_, axis_,
                        problem_.spacing().margin + problem_.traits.deviation);
  }
  bool is_one_layer() const { return length() <= one_layer_ + 10 * problem_.slack(best_.radius); }

  void keep(Packing packing) {
    best_ = std::move(packing);
    context_.records.prefer(best_);
  }

  /// Returns how many balls it placed.
  std::size_t pack_within(double length, Budget& budget) {
    const auto truncated = truncator_.cut_at(length);
    const Problem problem(*truncated, problem_.spacing(), problem_.stop);
    budget.charge(5000 * problem.distance_work() + millisecond);
    std::optional<Survey> survey;
    try {
      survey.emplace(problem);
    } catch (const InputError&) {
      return 0;  // An obstacle fills the low end, and leaves no inside.
    }
    const std::size_t count = best_.centers.size();
    Records records(problem, count, best_.radius);
    Trace inner;
    Context context{problem, *survey, context_.options,       context_.tuning,
                    records, inner,   context_.random.fork(), context_.tasks_per_round};
    if (!problem.reaches(context.largest_radius(), best_.radius)) return 0;
    seek(context, {Goal::Sought::count, count, best_.radius}, budget);
    if (records.goal_reached()) keep(records.most()->packing);
    return records.most() ? records.most()->packing.centers.size() : 0;
  }

  /// Lowers the lid in steps, which grow while the balls make way and shrink when they do not.
  void press(Budget& budget) {
    const double low = problem_.bounds.min()[axis_];
    double step = problem_.pitch(best_.radius) / 10;
    while (step > problem_.slack(best_.radius) && !budget.spent() && !is_one_layer()) {
      const double from = length();
      const double to = std::max(one_layer_ - 2 * problem_.spacing().give, from - step);
      Centers centers = best_.centers;
      for (Vec3& center : centers) center[axis_] = std::lerp(low, center[axis_], to / from);
      const auto truncated = truncator_.cut_at(to);
      const Problem problem(*truncated, context_.strict_spacing(best_.radius), problem_.stop);
      Relaxer relaxer(problem, problem.pitch(best_.radius) / 2);
      relaxer.load(centers, best_.radius);
      const bool fits = relaxer.separate({.tolerance = 1e-3, .iterations = 2000});
      budget.charge(relaxer.take_work() + problem.measuring_work(centers.size()) + 20'000);
      if (fits) keep(relaxer.packing());
      step *= fits && length() < from - step / 2 ? 1.5 : 0.25;
    }
  }

  Context& context_;
  const Problem& problem_ = context_.problem;
  int axis_;
  Truncator truncator_{problem_, axis_};
  Packing best_ = context_.records.most()->packing;
  double one_layer_ = 2 * problem_.clearance(best_.radius) + 2 * problem_.spacing().give;
};

}  // namespace

bool gather(Context& context, int axis, Budget& budget) {
  return Gathering(context, axis).run(budget);
}

}  // namespace orbpack
