#include "orbpack/wall/sheet.h"

namespace orbpack {
namespace combining {
namespace {

/// A wall that no line passes through, and whose normals tell no side.
class Sideless final : public Wall {
 public:
  explicit Sideless(std::unique_ptr<const Wall> wall) : wall_(std::move(wall)) {}

  std::vector<Extent> extents() const override { return wall_->extents(); }
  std::uint32_t delegate(std::uint32_t piece) const override { return wall_->delegate(piece); }

  void approach(std::uint32_t piece, const Vec3& x, Nearest& nearest) const override {
    wall_->approach(piece, x, nearest);
    nearest.inward.setZero();
  }

  double touch(std::uint32_t piece, const Touching& touching, Vec2& hint) const override {
    return wall_->touch(piece, touching, hint);
  }

  bool pierce(std::uint32_t /*piece*/, const Line& /*line*/,
              std::vector<Hit>& /*hits*/) const override {
    return true;
  }

 private:
  std::unique_ptr<const Wall> wall_;
};

}  // namespace
}  // namespace combining

std::shared_ptr<const Container> make_sheet(std::unique_ptr<const Wall> wall, Traits traits) {
  Bounds box;
  for (const Extent& extent : wall->extents()) box.extend(extent.box);
  const WallFacts facts{std::move(traits), 0, box.center(), 1e-12 * box.sizes().norm()};
  return make_wall_container(std::make_unique<combining::Sideless>(std::move(wall)), facts);
}

}  // namespace orbpack
