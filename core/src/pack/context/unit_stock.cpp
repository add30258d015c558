#include "pack/context/unit_stock.h"

#include "certify/certify_found.h"
#include "containers/wrapper.h"

namespace orbpack {

UnitStock::UnitStock(const Container& container, const Options& options, Packing balls)
    : container_(container),
      options_(options),
      balls_(std::move(balls)),
      clearance_(balls_.radius + options.margin),
      pivot_(container.centroid()) {}

Stock UnitStock::enlarged(const Centers& centers, double radius) const {
  const double scale = clearance_ / radius;
  return {scale, {balls_.radius, scaled_by(scale, centers), balls_.radii}, {}};
}

std::function<bool(const Progress&)> UnitStock::reporter() const {
  if (!options_.progress) return nullptr;
  return [this](const Progress& progress) {
    const Packing& best = progress.best;
    const Stock stock = best.radius > 0 ? enlarged(best.centers, best.radius) : Stock{};
    return options_.progress(
        {stock.packing, progress.improved, progress.fraction, progress.seconds, stock.scale});
  };
}

Stock UnitStock::certified(Stock stock, Summary summary) const {
  stock.summary = std::move(summary);
  if (auto& lattice = stock.summary.lattice) {
    lattice->pose.translation() = scaled_by(stock.scale, {lattice->pose.translation()})[0];
  }
  stock.certificate = certify_found(*scaled(unowned(container_), stock.scale, pivot_),
                                    stock.packing, options_.gap, options_.margin, options_.threads);
  return stock;
}

Packing UnitStock::fitted(const Centers& start, double radius,
                          const std::function<bool(const Packing&)>& wall_allows) const {
  if (!(radius > 0)) return {};
  const auto at = [&](double factor) { return Packing{factor * radius, scaled_by(factor, start)}; };
  double low = 0;
  double high = container_.bounds().sizes().maxCoeff() / radius;
  for (int step = 0; step < 64; ++step) {
    const double factor = (low + high) / 2;
    (wall_allows(at(factor)) ? low : high) = factor;
  }
  return at(low);
}

Centers UnitStock::scaled_by(double factor, Centers centers) const {
  for (Vec3& center : centers) center = pivot_ + factor * (center - pivot_);
  return centers;
}

}  // namespace orbpack
