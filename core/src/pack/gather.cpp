#include "pack/gather.h"

#include <numeric>

#include "orbpack/errors.h"
#include "pack/context/effort.h"
#include "pack/methods.h"
#include "pack/order/stub.h"
#include "relax/relaxer.h"

namespace orbpack {
namespace {

class Gathering {
 public:
  Gathering(Context& context, int axis)
      : context_(context),
        problem_(context.problem),
        axis_(axis),
        stubs_(problem_, axis),
        best_(context.records.most()->packing),
        one_layer_(2 * problem_.clearance(best_.radius) + 2 * problem_.spacing().give) {}

  bool run(Budget& budget) {
    constexpr double trials = 10;
    constexpr double narrow = 0.002;  // A bracket of this share of the length is opened again.
    const double count = best_.centers.size();
    double fails = 0;
    double next = stubs_.length_for(count / problem_.estimate_count(best_.radius));
    for (Work longest = normal_work(count, problem_) / 4; !budget.spent() && !flat();
         longest *= 1.2) {
      Budget slice = budget.slice(1 / trials);
      Budget part = slice.part(1, longest);
      const double tried = std::max(one_layer_, std::min(next, (1 - narrow / 2) * length()));
      const std::size_t placed = pack_stub(tried, part);
      if (placed == best_.centers.size()) {
        Budget pressing = budget.slice(0.5 / trials);
        press(pressing);
        if (fails > (1 - narrow) * length()) fails = (1 - 16 * narrow) * length();
        next = std::midpoint(fails, length());
      } else {
        fails = tried;
        next = stubs_.length_for(stubs_.share_within(tried) * count / std::max(1.0, 1.0 * placed));
        next = std::clamp(next, std::lerp(fails, length(), 0.02), std::lerp(fails, length(), 0.75));
      }
    }
    return flat();
  }

 private:
  /// That of the shortest stub that holds the best packing.
  double length() const {
    return length_along(problem_.container, best_, axis_,
                        problem_.spacing().margin + problem_.traits.deviation);
  }
  bool flat() const { return length() <= one_layer_ + 10 * problem_.slack(best_.radius); }

  void keep(Packing packing) {
    best_ = std::move(packing);
    context_.records.prefer(best_);
  }

  /// Returns how many balls it placed.
  std::size_t pack_stub(double length, Budget& budget) {
    const auto stub = stubs_.cut_at(length);
    const Problem problem(*stub, problem_.spacing(), problem_.stop);
    budget.charge(5000 * problem.distance_work() + millisecond);
    std::optional<Landmarks> landmarks;
    try {
      landmarks.emplace(problem);
    } catch (const InputError&) {
      return 0;  // An obstacle fills the low end, and leaves the stub no inside.
    }
    const std::size_t count = best_.centers.size();
    Records records(problem, count, best_.radius);
    Context context{problem,
                    *landmarks,
                    context_.options,
                    records,
                    context_.random.fork(),
                    context_.tasks_per_round};
    if (!problem.reaches(context.largest_radius(), best_.radius)) return 0;
    seek(context, {Goal::Sought::count, count, best_.radius}, budget);
    if (records.goal_reached()) keep(records.most()->packing);
    return records.most() ? records.most()->packing.centers.size() : 0;
  }

  /// Lowers the lid in steps, which grow while the balls make way and shrink when they do not.
  void press(Budget& budget) {
    const double low = problem_.bounds.min()[axis_];
    double step = problem_.pitch(best_.radius) / 10;
    while (step > problem_.slack(best_.radius) && !budget.spent() && !flat()) {
      const double from = length();
      const double to = std::max(one_layer_ - 2 * problem_.spacing().give, from - step);
      Centers centers = best_.centers;
      for (Vec3& center : centers) center[axis_] = std::lerp(low, center[axis_], to / from);
      const auto stub = stubs_.cut_at(to);
      const Problem problem(*stub, context_.strict_spacing(best_.radius), problem_.stop);
      Relaxer relaxer(problem, problem.pitch(best_.radius) / 2);
      relaxer.load(centers, best_.radius);
      const bool fits = relaxer.separate({.tolerance = 1e-3, .iterations = 2000});
      budget.charge(relaxer.take_work() + problem.measuring_work(centers.size()) + 20'000);
      if (fits) keep(relaxer.packing());
      step *= fits && length() < from - step / 2 ? 1.5 : 0.25;
    }
  }

  Context& context_;
  const Problem& problem_;
  int axis_;
  Stubs stubs_;
  Packing best_;
  double one_layer_;
};

}  // namespace

bool gather(Context& context, int axis, Budget& budget) {
  return Gathering(context, axis).run(budget);
}

}  // namespace orbpack
