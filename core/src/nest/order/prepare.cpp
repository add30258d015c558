// Order's constructor: the choice of frames, and of how fine the collision models are.

#include <tbb/parallel_for.h>

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "nest/order/order.h"
#include "orbpack/nest.h"
#include "parts/natural_box.h"

namespace orbpack::nesting {
namespace {

// The most nodes in the fields of one part, of all parts, and of the stock. Each takes 16 bytes.
constexpr double part_nodes = 3e5;
constexpr double all_part_nodes = 4e6;
constexpr double stock_nodes = 1.5e6;
/// The most samples on a part, roughly.
constexpr double most_samples = 2500;

bool is_square(const Rotation& axes) { return axes.cwiseAbs().sum() < 3 + 1e-12; }

/// The stock's own axes, if all parts can follow them.
Rotation room_axes(const NestProblem& problem) {
  const Rotation own = stock_of(problem).container->traits().frame.linear();
  const auto is_free = [](const NestPart& part) { return part.turn.rule == Turn::Rule::free; };
  return !is_square(own) && std::ranges::all_of(problem.parts, is_free) ? own
                                                                        : Rotation::Identity();
}

/// The stock's box in the room's coordinates.
Bounds box_in(const Pose& frame, const NestStock& stock) {
  const Pose back = frame.inverse();
  const Traits traits = stock.container->traits();
  if (is_square(frame.linear())) return stock.container->bounds().transformed(back);
  if (const std::optional<Vec3> sides = own_sides(traits)) {
    return Bounds(-*sides / 2, *sides / 2).transformed(back * traits.frame);
  }
  return stock.wall.vertices.empty() ? stock.container->bounds().transformed(back)
                                     : mesh_bounds(moved(back, stock.wall));
}

void make_models(Order& order, const PartSurfaces& surfaces) {
  std::vector<Mesh> meshes;
  double least_size = HUGE_VAL;
  double least_thickness = HUGE_VAL;
  for (Part& part : order.parts) {
    const Mesh& own = surfaces[meshes.size()].whole;
    const Mesh& mesh = meshes.emplace_back(moved(part.frame.inverse(), own));
    for (const Vec3& x : mesh.vertices) part.radius = std::max(part.radius, x.norm());
    part.size = std::cbrt(part.volume);
    part.thickness = 2 * part.volume / mesh_area(mesh);
    least_size = std::min(least_size, part.size);
    least_thickness = std::min(least_thickness, part.thickness);
  }
  const double cells = order.tuning.field_cells;
  const double nodes = std::min(part_nodes, all_part_nodes / meshes.size());
  tbb::parallel_for(std::size_t{0}, meshes.size(), [&](std::size_t k) {
    Part& part = order.parts[k];
    const double wanted = std::min({part.size / cells, 2 * least_size / cells, part.thickness / 3});
    const double cell = affordable_cell(padded({-part.half, part.half}, order.gap), wanted, nodes);
    // No tip may pierce another part's wall between two samples.
    const double sparse =
        std::min(part.size / cells * order.tuning.sample_spacing, least_thickness);
    const double dense = std::sqrt(mesh_area(meshes[k]) / most_samples);
    part.model = part_model(meshes[k], {surfaces[k].material, Boundary::Matter::inside, part.frame},
                            {cell, std::max(sparse, dense), order.gap});
  });
}

std::array<std::set<double>, 3> ledges_of(const Mesh& wall, const Room& room) {
  std::array<std::set<double>, 3> ledges;
  for (int k = 0; k < 3; ++k) ledges[k].insert(room.box.min()[k]);
  for (std::size_t t = 0; t < wall.triangles.size(); ++t) {
    const Triangle triangle(wall, t);
    Eigen::Index k = 0;
    if (triangle.normal().normalized().minCoeff(&k) > -1 + 1e-12) continue;
    const double level = triangle.a[k] + room.clearance;
    if (level > room.box.min()[k] && level < room.box.max()[k]) ledges[k].insert(level);
  }
  return ledges;
}

/// `deviation` is the greatest of any part.
void make_room(Order& order, double deviation) {
  Room& room = order.room;
  const NestStock& stock = stock_of(order.problem);
  const Container& container = *stock.container;
  const Bounds whole = box_in(room.frame, stock);
  const double margin = order.problem.rules.margin + container.traits().deviation + deviation;
  room.box = padded(whole, -margin);

  const int axis = static_cast<int>(length_axis(container, order.problem.rules.along));
  room.along = room.frame.linear().row(axis);
  room.low = container.bounds().min()[axis] - room.frame.translation()[axis];
  room.high = room.low + container.bounds().sizes()[axis] - margin;

  if (order.volume > (1 - 1e-9) * whole.volume()) {
    Eigen::Index end = 0;
    if (room.along.maxCoeff(&end) > 1 - 1e-15) room.open_axis = static_cast<int>(end);
    return;
  }
  double cell = HUGE_VAL;
  for (const Part& part : order.parts) cell = std::min(cell, 2 * part.model.field.cell());
  cell = affordable_cell(whole, cell, stock_nodes);
  room.clearance = margin + stock.deviation;
  const Mesh wall = moved(room.frame.inverse(), stock.wall);
  room.ledges = ledges_of(wall, room);
  room.wall = wall_model(wall, {stock.container, Boundary::Matter::outside, room.frame}, whole,
                         {cell, 1.5 * cell, room.clearance});
}

}  // namespace

Order::Order(const NestProblem& stated, const PartSurfaces& surfaces, Tuning tuned)
    : problem(stated),
      tuning(std::move(tuned)),
      parts(problem.parts.size()),
      gap(problem.rules.gap),
      volume(stock_of(problem).container->volume()) {
  const Bounds bounds = stock_of(problem).container->bounds();
  const double half_size = bounds.sizes().maxCoeff() / 2;
  room.frame = Eigen::Translation3d(bounds.center());
  room.frame.linear() = room_axes(problem);
  double deviation = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const NestPart& given = problem.parts[k];
    const OrientedBox box = natural_box(surfaces[k].whole);
    Part& part = parts[k];
    part.frame = box.frame;
    part.half = box.sizes / 2;
    part.rotations = Rotations(given.turn, box.frame.linear(), room.frame.linear());
    part.quantity = given.quantity;
    part.volume = mesh_volume(surfaces[k].solid);
    deviation = std::max(deviation, surfaces[k].deviation);
    const double own = given.analytic ? 0 : std::min(part.half.maxCoeff(), half_size / 2);
    slack = std::min(slack, std::max(2e-10 * half_size, 4e-7 * own));
  }
  gap += 2 * deviation;
  make_models(*this, surfaces);
  make_room(*this, deviation);
}

}  // namespace orbpack::nesting
