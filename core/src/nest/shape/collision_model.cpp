#include "nest/shape/collision_model.h"

#include "containers/mesh/triangle.h"
#include "nest/shape/samples.h"

namespace orbpack::nesting {
namespace {

/// An edge is at most this many spacings long, so that it passes one edge of another body at most.
constexpr double edge_spacings = 2.5;
/// Two edges can cross by half a spacing unseen, which parts that do not turn cannot undo.
constexpr double dense_spacings = 0.5;
constexpr std::size_t most_balls = 160;
constexpr std::size_t most_tip_balls = 10;

}  // namespace

CollisionModel part_model(const Mesh& mesh, Boundary boundary, const Resolution& resolution) {
  const auto [cell, spacing, clearance] = resolution;
  const Bounds box = mesh_bounds(mesh);
  const std::vector<Ridge> edges = in_pieces(ridges_of(mesh), edge_spacings * spacing);
  CollisionModel model{std::move(boundary)};
  // Another part's balls read it in the middle of every pocket.
  const double pocket = box.sizes().minCoeff() / 2;
  model.field =
      DistanceField(model.boundary, padded(box, clearance + 2 * cell), cell, clearance + pocket);

  Sampler sampler(box, spacing);
  sampler.add_ridges(edges);
  const std::size_t on_ridges = sampler.points().size();
  std::vector<Ball> balls = tip_balls(model.field, edges, most_tip_balls);
  const std::size_t more = 2 * bunch_size - balls.size();
  std::ranges::copy(inner_balls(model.field, box, more, most_balls), std::back_inserter(balls));
  model.fine = Cloud(sampler.points(), balls);
  model.hull = Cloud(sampler.points(), {});
  model.coarse = Cloud(spread_out(sampler.points(), bunch_size),
                       inner_balls(model.field, box, bunch_size, 2 * bunch_size));

  Sampler closer(box, dense_spacings * spacing);
  closer.add_ridges(edges);
  model.dense = Cloud(closer.points(), balls);

  sampler.add_faces(mesh);
  std::vector<Vec3> others(sampler.points().begin() + std::ptrdiff_t(on_ridges),
                           sampler.points().end());
  for (const Ball& ball : balls) others.push_back(ball.center);
  model.wireframe = Wireframe(edges, others);
  return model;
}

CollisionModel wall_model(Mesh wall, Boundary boundary, const Bounds& box,
                          const Resolution& resolution) {
  const auto [cell, spacing, clearance] = resolution;
  for (auto& triangle : wall.triangles) std::swap(triangle[1], triangle[2]);
  const std::vector<Ridge> edges = in_pieces(ridges_of(wall), edge_spacings * spacing);
  CollisionModel model{std::move(boundary)};
  model.field = DistanceField(model.boundary, padded(box, cell), cell, clearance);
  model.wireframe = Wireframe(edges, {});
  Sampler sampler(box, spacing);
  sampler.add_ridges(edges);
  model.fine = Cloud(sampler.points(), {});
  model.hull = model.dense = model.coarse = model.fine;
  return model;
}

}  // namespace orbpack::nesting
