// Order's constructor: the choice of frames, of flat or solid, and of how fine the figures are.

#include <tbb/parallel_for.h>

#include <algorithm>

#include "containers/mesh/triangle.h"
#include "nest/order/order.h"
#include "nest/shape/natural_frame.h"
#include "orbpack/errors.h"

namespace orbpack::nesting {
namespace {

// A field's cells across a part's size. In the plane they come cheaper.
constexpr double solid_cells = 26;
constexpr double flat_cells = 70;
// The cells between two samples on a sharp edge.
constexpr double solid_spacing = 2.2;
constexpr double flat_spacing = 4;
// The most nodes in the fields of one part, of all parts, and of the stock.
constexpr double part_nodes = 3e5;
constexpr double all_part_nodes = 4e6;
constexpr double stock_nodes = 1.5e6;
/// The most samples on a part, roughly.
constexpr double most_samples = 2500;

bool is_square(const Rotation& axes) { return axes.cwiseAbs().sum() < 3 + 1e-12; }

bool turns_freely(std::span<const NestPart> parts) {
  return std::ranges::all_of(
      parts, [](const NestPart& part) { return part.turn.rule == Turn::Rule::free; });
}

Rotation level_axes(const Rotation& own, const Vec3& normal) {
  Eigen::Index level = 0;
  (own.transpose() * normal).cwiseAbs().minCoeff(&level);
  const Vec3 y = normal.cross(own.col(level)).normalized();
  Rotation axes;
  axes << y.cross(normal), y, normal;
  return axes;
}

/// Lays a kind flat in a plate of this thickness. False if no turn allows that, or if `thinnest`
/// and one makes it thinner.
bool lay_flat(Kind& kind, const Turn& turn, const Rotation& room_axes, double thickness,
              double tolerance, bool thinnest) {
  const Turning turning(turn, kind.frame.linear(), room_axes);
  std::optional<int> across;
  for (const int axis : {0, 1, 2}) {
    if (turning.lying(axis).stances().empty()) continue;
    const double excess = 2 * kind.half[axis] - thickness;
    if (thinnest && excess < -tolerance) return false;
    if (std::abs(excess) <= tolerance) across = axis;
  }
  if (!across) return false;
  const Rotation before = kind.frame.linear();
  for (int k = 0; k < 3; ++k) kind.frame.linear().col(k) = before.col((*across + 1 + k) % 3);
  kind.half = Vec3(kind.half[(*across + 1) % 3], kind.half[(*across + 2) % 3], 0);
  kind.turning = Turning(turn, kind.frame.linear(), room_axes).lying(2);
  return true;
}

/// The stock's box in the room's coordinates.
Bounds box_in(const Pose& frame, const NestStock& stock) {
  const Pose back = frame.inverse();
  const Traits traits = stock.container->traits();
  if (is_square(frame.linear())) return stock.container->bounds().transformed(back);
  if (traits.kind == "box" || traits.kind == "cylinder") {
    const std::vector<double>& lengths = traits.dimensions;
    const Vec3 half = traits.kind == "box" ? Vec3(Vec3(lengths.data()) / 2)
                                           : Vec3(lengths[0], lengths[0], lengths[1] / 2);
    return Bounds(-half, half).transformed(back * traits.frame);
  }
  return stock.wall.vertices.empty() ? stock.container->bounds().transformed(back)
                                     : mesh_bounds(moved(back, stock.wall));
}

/// Sets what follows from the kind's mesh in its own frame, and returns the mesh's area. In the
/// plane that is the length of its outline.
double measure(Kind& kind, const Mesh& mesh, bool flat) {
  const double height = flat ? mesh_bounds(mesh).sizes().z() : 1;
  double area = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    area += Triangle(mesh, t).normal().head(flat ? 2 : 3).norm() / (2 * height);
  }
  for (const Vec3& x : mesh.vertices)
    kind.radius = std::max(kind.radius, x.head(flat ? 2 : 3).norm());
  kind.size = flat ? std::sqrt(kind.volume / height) : std::cbrt(kind.volume);
  kind.thickness = 2 * kind.volume / height / area;
  return area;
}

void make_figures(Order& order, std::vector<PartSurface>& meshes) {
  std::vector<double> areas;
  double least_size = HUGE_VAL;
  double least_thickness = HUGE_VAL;
  for (std::size_t k = 0; k < meshes.size(); ++k) {
    Kind& kind = order.kinds[k];
    for (Mesh* mesh : {&meshes[k].solid, &meshes[k].whole})
      *mesh = moved(kind.frame.inverse(), std::move(*mesh));
    areas.push_back(measure(kind, meshes[k].whole, order.flat));
    least_size = std::min(least_size, kind.size);
    least_thickness = std::min(least_thickness, kind.thickness);
  }
  const double cells = order.flat ? flat_cells : solid_cells;
  const double nodes = std::min(part_nodes, all_part_nodes / meshes.size());
  tbb::parallel_for(std::size_t{0}, meshes.size(), [&](std::size_t k) {
    Kind& kind = order.kinds[k];
    const double wanted = std::min({kind.size / cells, 2 * least_size / cells, kind.thickness / 3});
    const Vec3 reach = kind.half + order.gap * Vec3(1, 1, order.flat ? 0 : 1);
    const double cell = affordable_cell({-reach, reach}, wanted, nodes);
    // No tip may pierce another part's wall between two samples.
    const double sparse =
        std::min(kind.size / cells * (order.flat ? flat_spacing : solid_spacing), least_thickness);
    const double dense =
        order.flat ? 4 * areas[k] / most_samples : std::sqrt(areas[k] / most_samples);
    kind.figure = part_figure(meshes[k], {cell, std::max(sparse, dense), order.gap, order.flat});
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

void make_room(Order& order, const NestStock& stock, const NestOptions& options,
               const std::optional<Plate>& plate, double doubt) {
  Room& room = order.room;
  const Container& container = *stock.container;
  const Traits traits = container.traits();
  const Bounds whole = box_in(room.frame, stock);
  const double margin = options.margin + traits.deviation + doubt;
  room.box = {whole.min().array() + margin, whole.max().array() - margin};
  if (order.flat) room.box.min().z() = room.box.max().z() = 0;

  const int axis = static_cast<int>(length_axis(container, options.along));
  room.along = room.frame.linear().row(axis);
  room.low = container.bounds().min()[axis] - room.frame.translation()[axis];
  room.high = room.low + container.bounds().sizes()[axis] - margin;

  if (order.volume > (1 - 1e-9) * whole.volume()) {
    Eigen::Index end = 0;
    if (room.along.maxCoeff(&end) > 1 - 1e-15) room.open_axis = static_cast<int>(end);
    return;
  }
  double cell = HUGE_VAL;
  for (const Kind& kind : order.kinds) cell = std::min(cell, 2 * kind.figure.field.cell());
  const Vec3 across(1, 1, order.flat ? 0 : 1);
  const Bounds grid(whole.min().cwiseProduct(across), whole.max().cwiseProduct(across));
  cell = affordable_cell(grid, cell, stock_nodes);
  room.clearance = margin + (order.flat ? 0 : stock.deviation);
  const Mesh wall = moved(room.frame.inverse(), stock.wall);
  room.ledges = ledges_of(wall, room);
  room.figure =
      stock_figure(order.flat && plate && plate->tall ? plate->tall : stock.container, room.frame,
                   wall, stock.deviation, grid, {cell, 1.5 * cell, room.clearance, order.flat});
}

}  // namespace

Order::Order(const NestStock& stock, std::span<const NestPart> parts,
             std::span<const PartSurface> surfaces, const NestOptions& options,
             const std::optional<Plate>& layer)
    : kinds(parts.size()), gap(options.gap), volume(stock.container->volume()) {
  std::vector<PartSurface> meshes(surfaces.begin(), surfaces.end());
  double doubt = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    kinds[k].frame = natural_frame(meshes[k].whole);
    kinds[k].half = mesh_bounds(moved(kinds[k].frame.inverse(), meshes[k].whole)).sizes() / 2;
    kinds[k].volume = mesh_volume(meshes[k].solid);
    kinds[k].quantity = parts[k].quantity;
    doubt = std::max(doubt, meshes[k].deviation);
  }
  gap += 2 * doubt;

  const Bounds bounds = stock.container->bounds();
  const double half_size = bounds.sizes().maxCoeff() / 2;
  slack = HUGE_VAL;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const double own = parts[k].analytic ? 0 : std::min(kinds[k].half.maxCoeff(), half_size / 2);
    slack = std::min(slack, std::max(2e-10 * half_size, 4e-7 * own));
  }

  const Rotation own_axes = stock.container->traits().frame.linear();
  const Rotation axes = is_square(own_axes) ? Rotation::Identity() : own_axes;
  room.frame = Eigen::Translation3d(bounds.center());
  const std::optional<Plate> plate = layer ? layer : find_plate(stock);
  if (plate) {
    room.frame.linear() = level_axes(axes, plate->normal);
    std::vector<Kind> lying(kinds.size());
    flat = true;
    for (std::size_t k = 0; k < kinds.size() && flat; ++k) {
      lying[k].frame = kinds[k].frame;
      lying[k].half = kinds[k].half;
      flat = lay_flat(lying[k], parts[k].turn, room.frame.linear(), plate->thickness(), 4 * slack,
                      !layer);
    }
    for (std::size_t k = 0; k < kinds.size() && flat; ++k) {
      kinds[k].frame = lying[k].frame;
      kinds[k].half = lying[k].half;
      kinds[k].turning = lying[k].turning;
    }
    const double middle = (plate->low + plate->high) / 2;
    if (flat)
      room.frame.translation() += (middle - plate->normal.dot(bounds.center())) * plate->normal;
  }
  if (!flat) {
    room.frame.linear() = turns_freely(parts) ? axes : Rotation::Identity();
    for (std::size_t k = 0; k < kinds.size(); ++k) {
      kinds[k].turning = Turning(parts[k].turn, kinds[k].frame.linear(), room.frame.linear());
    }
  }
  if (flat && plate && !layer && is_fixed() &&
      std::abs(plate->normal[static_cast<int>(length_axis(*stock.container, options.along))]) >
          0.999) {
    throw InputError("the length cannot be measured across the plate; choose an axis along it");
  }
  make_figures(*this, meshes);
  make_room(*this, stock, options, plate, doubt);
}

}  // namespace orbpack::nesting
