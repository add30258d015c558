#pragma once

#include "certify/nest/nest_certifier.h"
#include "nest/overlap/atlas.h"
#include "run/best.h"
#include "run/tasks.h"

namespace orbpack::nesting {

/// A certified layout that fits the stock.
struct Entry {
  Layout layout;
  Standing standing;
  Nest nest;
};

/// One search for a nest: starts of every kind, and then climbers from the best.
class Solver {
 public:
  /// All must outlive it. For `layer`, see Order.
  Solver(const NestStock& stock, std::span<const NestPart> parts,
         std::span<const PartSurface> surfaces, const NestOptions& options, Best<Entry>& best,
         const std::optional<Plate>& layer = std::nullopt);

  const Order& order() const { return order_; }
  const checking::NestCertifier& certifier() const { return certifier_; }

  /// Throws DoesNotFit if some part fits in no way at all.
  void solve(std::size_t climbers, Budget& budget);

 private:
  Layout within_stock(Layout layout) const;
  bool is_valid(const Layout& layout, Work& work) const;
  Layout valid_part(Layout layout) const;
  void record(const Layout& valid);
  void offer(Layout layout, Budget& budget);
  bool is_settled() const;

  void offer_given(Budget& budget);
  void offer_alone(std::uint32_t kind, Budget& budget);
  void offer_layers(std::uint32_t kind, std::size_t climbers, Budget& budget);
  void offer_balls(std::uint32_t kind, Budget& budget);
  void climb(const Atlas* atlas, bool loose, std::size_t climbers, Budget& budget);
  void search(std::size_t climbers, Budget& budget);

  const NestStock& stock_;
  std::span<const NestPart> parts_;
  std::span<const PartSurface> surfaces_;
  const NestOptions& options_;
  Best<Entry>& best_;
  checking::NestCertifier certifier_;
  Order order_;
  /// Whether an order that is too long may reach out of the box, and be shortened until it fits.
  bool open_ended_;
  Random random_;

  Layout lead_;  ///< The best so far, which may so reach out.
  Standing lead_standing_;
};

}  // namespace orbpack::nesting
