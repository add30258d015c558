#include "nest/shape/figure.h"

#include "containers/mesh/triangle.h"
#include "nest/shape/outline.h"
#include "nest/shape/samples.h"

namespace orbpack::nesting {
namespace {

/// A bone is at most this many spacings long, so that it passes one edge of another body at most.
constexpr double bone_spacings = 2.5;
/// Two edges can cross by half a spacing unseen, which parts that do not turn cannot undo.
constexpr double dense_spacings = 0.5;
constexpr std::size_t most_balls = 160;
constexpr std::size_t most_tip_balls = 10;
constexpr double outline_blur = 2e-7;

}  // namespace

Figure part_figure(const PartSurface& surface, const Fineness& fineness) {
  const Mesh& mesh = surface.whole;
  const auto [cell, spacing, clearance, flat] = fineness;
  const Bounds box = padded(mesh_bounds(mesh), 0, flat);
  const auto solid = surface.material();
  Figure figure;
  std::vector<Ridge> bones;
  if (flat) {
    const auto in_shadow = [solid](const Vec3& x) {
      thread_local std::vector<double> ends;
      solid->crossings(x, Vec3::UnitZ(), ends);
      return !ends.empty();
    };
    auto outline = std::make_unique<Outline>(in_pieces(contours_of(surface.solid), spacing),
                                             in_shadow, outline_blur * box.sizes().norm());
    bones = outline->sides();
    figure.boundary = std::move(outline);
  } else {
    bones = in_pieces(ridges_of(mesh), bone_spacings * spacing);
    figure.boundary = boundary_of(solid, MatterLies::inside, Pose::Identity());
  }
  // Another part's balls read it in the middle of every pocket.
  const double pocket = box.sizes().head(flat ? 2 : 3).minCoeff() / 2;
  figure.field =
      Field(*figure.boundary, padded(box, clearance + 2 * cell, flat), cell, clearance + pocket);

  Sampler sampler(box, spacing);
  sampler.add_ridges(bones);
  const std::size_t on_ridges = sampler.points().size();
  std::vector<Ball> balls = tip_balls(figure.field, bones, flat ? 0 : most_tip_balls);
  const std::size_t more = (flat ? 1 : 2) * bunch_size - balls.size();
  std::ranges::copy(inner_balls(figure.field, box, more, most_balls), std::back_inserter(balls));
  figure.fine = Cloud(sampler.points(), balls);
  figure.hull = Cloud(sampler.points(), {});
  figure.coarse = Cloud(spread_out(sampler.points(), bunch_size),
                        inner_balls(figure.field, box, bunch_size, 2 * bunch_size));

  Sampler closer(box, dense_spacings * spacing);
  closer.add_ridges(bones);
  figure.dense = Cloud(closer.points(), balls);

  if (!flat) sampler.add_faces(mesh);
  std::vector<Vec3> others(sampler.points().begin() + std::ptrdiff_t(on_ridges),
                           sampler.points().end());
  for (const Ball& ball : balls) others.push_back(ball.center);
  figure.skeleton = Skeleton(bones, others);
  return figure;
}

Figure stock_figure(const std::shared_ptr<const Container>& container, const Pose& to_stock,
                    Mesh wall, double deviation, const Bounds& box, const Fineness& fineness) {
  const auto [cell, spacing, clearance, flat] = fineness;
  for (auto& triangle : wall.triangles) std::swap(triangle[1], triangle[2]);
  Figure figure;
  std::vector<Ridge> bones;
  if (flat && !wall.triangles.empty()) {
    const auto outside = [container, to_stock](const Vec3& x) {
      return container->distance(to_stock * x) < 0;
    };
    auto outline =
        std::make_unique<Outline>(in_pieces(section_of(wall), bone_spacings * spacing), outside,
                                  2 * deviation + outline_blur * box.sizes().norm());
    bones = outline->sides();
    figure.boundary = std::move(outline);
  } else {
    bones = in_pieces(ridges_of(wall), bone_spacings * spacing);
    figure.boundary = boundary_of(container, MatterLies::outside, to_stock);
  }
  figure.field = Field(*figure.boundary, padded(box, cell, flat), cell, clearance);
  figure.skeleton = Skeleton(bones, {});
  Sampler sampler(box, spacing);
  sampler.add_ridges(bones);
  figure.fine = Cloud(sampler.points(), {});
  figure.hull = figure.dense = figure.coarse = figure.fine;
  return figure;
}

}  // namespace orbpack::nesting
