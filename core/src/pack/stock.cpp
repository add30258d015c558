// Shrinking a stock by s is growing the balls, the gap and the margin by 1/s. So the smallest stock
// is found as the largest radius in the container as given, for balls that include their margin.

#include "certify/certify_found.h"
#include "containers/wrapper.h"
#include "orbpack/errors.h"
#include "pack/ball_search.h"
#include "pack/sizes/swap_search.h"

namespace orbpack {
namespace {

class StockSearch {
 public:
  /// `balls` has the sizes that were asked for, and no centers.
  StockSearch(const Container& container, const Options& options, Packing balls)
      : container_(container), options_(options), balls_(std::move(balls)) {}

  Stock run() const {
    Stock stock = options_.sizes.empty() ? for_equal_balls() : for_list();
    if (auto& lattice = stock.summary.lattice) {
      lattice->pose.translation() = scaled_by(stock.scale, {lattice->pose.translation()})[0];
    }
    stock.certificate =
        certify_found(*scaled(unowned(container_), stock.scale, pivot_), stock.packing,
                      options_.gap, options_.margin, options_.threads);
    return stock;
  }

 private:
  Stock for_equal_balls() const {
    Options unscaled = options_;
    unscaled.radius.reset();
    unscaled.start.clear();
    if (options_.start.size() > 1) {
      const double radius =
          certify(container_, {0, options_.start}).least_gap / spacing_.pitch_slope;
      const double deviation = container_.traits().deviation;
      const auto wall_allows = [&](const Packing& balls) {
        return std::ranges::all_of(balls.centers, [&](const Vec3& center) {
          return container_.distance(center) - deviation >= balls.radius;
        });
      };
      unscaled.start = fitted_start(radius, wall_allows).centers;
    }
    BallSearch search(container_, spacing_, unscaled);
    const Summary summary = search.run(reporter());
    const Packing best = search.answer(summary);
    return enlarged(best.centers, best.radius, summary);
  }

  Stock for_list() const {
    std::vector<double> clearances = balls_.radii;
    for (double& clearance : clearances) clearance += options_.margin;
    SwapSearch search(container_, spacing_, options_, clearances);
    const SizeList& list = search.list();
    if (!options_.start.empty()) {
      const Packing start = fitted_start(
          list.allowed_by_pairs({options_.start, 1.5 * clearance_}),
          [&](const Packing& it) { return list.allowed_by_wall(it.centers) >= it.radius; });
      if (!start.centers.empty()) search.offer(list.hardened({start.centers, start.radius}));
    }
    const Summary summary = search.run(false, reporter());
    const Configuration best = search.answer(summary, 0);
    return enlarged(best.centers, best.radius, summary);
  }

  /// The stock that balls found in the container stand for.
  Stock enlarged(const Centers& centers, double radius, const Summary& summary = {}) const {
    const double scale = clearance_ / radius;
    return {scale, {balls_.radius, scaled_by(scale, centers), balls_.radii}, summary};
  }

  /// Tells the options' callback of a search in the container. Empty if there is none.
  std::function<bool(const Progress&)> reporter() const {
    if (!options_.progress) return nullptr;
    return [this](const Progress& progress) {
      const Packing& best = progress.best;
      const Stock stock = best.radius > 0 ? enlarged(best.centers, best.radius) : Stock{};
      return options_.progress(
          {stock.packing, progress.improved, progress.fraction, progress.seconds, stock.scale});
    };
  }

  /// The start comes from a stock of unknown scale, at which its pairs allow `radius`. This scales
  /// it to where the wall limits it as much.
  Packing fitted_start(double radius,
                       const std::function<bool(const Packing&)>& wall_allows) const {
    if (!(radius > 0)) return {};
    const auto at = [&](double factor) {
      return Packing{factor * radius, scaled_by(factor, options_.start)};
    };
    double low = 0;
    double high = container_.bounds().sizes().maxCoeff() / radius;
    for (int step = 0; step < 64; ++step) {
      const double factor = (low + high) / 2;
      (wall_allows(at(factor)) ? low : high) = factor;
    }
    return at(low);
  }

  Centers scaled_by(double factor, Centers centers) const {
    for (Vec3& center : centers) center = pivot_ + factor * (center - pivot_);
    return centers;
  }

  const Container& container_;
  const Options& options_;
  Packing balls_;
  double clearance_ = balls_.radius + options_.margin;  ///< Of the largest ball.
  Spacing spacing_{.pitch_slope = (2 * balls_.radius + options_.gap) / clearance_};
  Vec3 pivot_ = container_.centroid();
};

}  // namespace

Stock smallest_stock(const Container& container, const Options& options) {
  validate(options);
  if (const auto equal = as_equal_balls(options)) return smallest_stock(container, *equal);
  if (!options.sizes.empty()) {
    const std::vector<double> radii = descending_radii(options.sizes);
    return StockSearch(container, options, {radii.front(), {}, radii}).run();
  }
  if (!options.count || !options.radius) throw InputError("a stock needs both a count and a size");
  if (options.along) throw InputError("a stock is scaled as a whole, not cut along an axis");
  return StockSearch(container, options, {*options.radius, {}}).run();
}

}  // namespace orbpack
