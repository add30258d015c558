#include "pack/soft/starts.h"

#include <algorithm>

#include "pack/lattice/poses.h"
#include "pack/lattice/stack_cutter.h"
#include "pack/soft/moves.h"
#include "relax/cell_grid.h"

namespace orbpack {
namespace {

using Group = std::vector<Eigen::Matrix3d>;

/// The group that the generators make, or an empty one if it is larger than an icosahedron's.
Group generate(const Group& generators) {
  constexpr std::size_t largest_order = 120;
  Group group{Eigen::Matrix3d::Identity()};
  for (std::size_t k = 0; k < group.size(); ++k) {
    for (const Eigen::Matrix3d& generator : generators) {
      const Eigen::Matrix3d product = generator * group[k];
      const auto same = [&](const Eigen::Matrix3d& known) {
        return (known - product).squaredNorm() < 1e-12;
      };
      if (std::none_of(group.begin(), group.end(), same)) group.push_back(product);
    }
    if (group.size() > largest_order) return {};
  }
  return group;
}

/// The images of x. Those that come closer than `spacing` are first merged on the mirror or axis
/// between them, which is how balls come to lie there.
Centers orbit(const Group& group, Vec3 x, double spacing) {
  for (int round = 0; round < 3; ++round) {
    Vec3 sum = Vec3::Zero();
    int near = 0;
    for (const Eigen::Matrix3d& map : group) {
      if ((map * x - x).norm() >= spacing) continue;
      sum += map * x;
      ++near;
    }
    x = sum / near;
  }
  Centers images;
  for (const Eigen::Matrix3d& map : group) {
    const Vec3 image = map * x;
    const auto same = [&](const Vec3& known) { return (known - image).norm() < spacing / 2; };
    if (std::none_of(images.begin(), images.end(), same)) images.push_back(image);
  }
  return images;
}

Centers symmetric(const Context& context, const Sites& sites, std::size_t count, double pitch,
                  Random& random, Work& work) {
  const Group& symmetries = context.survey.symmetries;
  Group group;
  while (group.empty()) {
    Group generators{random.pick(symmetries)};
    while (generators.size() < 3 && random.chance(0.55))
      generators.push_back(random.pick(symmetries));
    group = generate(generators);
    work += 5000;
  }
  const Vec3 middle = context.problem.traits.frame.translation();
  const std::size_t wanted = count + (random.chance(0.5) ? 0 : random.below(2 + count / 25));
  const double merging = pitch * random.uniform(0.5, 1);
  CellGrid taken(context.problem.bounds, pitch, wanted);
  // Orbits keep apart at first, and crowd more as room runs out.
  const double crowding = 1 - 0.1 / (1 + static_cast<double>(count) / group.size());
  for (double spacing = 0.85 * pitch; taken.points().size() < wanted && spacing > 0.3 * pitch;
       spacing *= crowding) {
    const Centers images = orbit(group, sites.pick(random) - middle, merging);
    work += 100 + 30.0 * group.size();
    if (taken.points().size() + images.size() > wanted) continue;
    if (taken.distance_to_nearest(middle + images[0], pitch) < spacing) continue;
    for (const Vec3& image : images) taken.add(middle + image);
  }
  return taken.points();
}

/// The `count` deepest nodes of the best of a few random poses.
Centers crystal(const Problem& problem, std::size_t count, double radius, Random& random,
                Work& work) {
  const StackingRule rule = StackingRule::parse(random.chance(0.7) ? "fcc" : "barlow");
  const double pitch = problem.pitch(radius);
  const double clearance = problem.clearance(radius);
  StackCutter cutter(problem, clearance * random.uniform(0.5, 1), work);
  Cut best;
  for (std::size_t pose = 1 + random.below(8); pose > 0; --pose) {
    Cut cut = cutter.cut(random_stack(problem, rule, pitch, random));
    if (cut.count >= best.count) best = std::move(cut);
  }
  StackCutter generous(problem, clearance / 10, work);
  std::vector<Ball> nodes;
  for (const Vec3& node : generous.nodes(best))
    nodes.push_back({node, problem.container.distance(node)});
  work += nodes.size() * problem.distance_work();
  std::sort(nodes.begin(), nodes.end(),
            [](const Ball& a, const Ball& b) { return a.radius > b.radius; });
  Centers centers;
  for (std::size_t k = 0; k < std::min(count, nodes.size()); ++k)
    centers.push_back(nodes[k].center);
  shake(centers, pitch * random.uniform(0.02, 0.15), random);
  return centers;
}

/// The aligned stack, of a few, that comes nearest to `count` at a radius near the one given.
Centers aligned(const Context& context, std::size_t count, double radius, Random& random,
                Work& work) {
  constexpr int tries = 8;
  const Problem& problem = context.problem;
  const StackingRule rule = StackingRule::parse("all");
  const double clearance = problem.clearance(radius);
  StackCutter cutter(problem, clearance * random.uniform(0.6, 1), work);
  const auto misfit = [&](const Cut& cut) {
    return cut.count < count ? 3 * (count - cut.count) : cut.count - count;
  };
  Cut best;
  for (int k = 0; k < tries; ++k) {
    const double pitch = problem.pitch(radius) * random.uniform(0.92, 1.01);
    Cut cut = cutter.cut(aligned_stack(problem, context.survey, rule, pitch, clearance, random));
    if (misfit(cut) <= misfit(best)) best = std::move(cut);
  }
  Centers centers = cutter.nodes(best);
  shake(centers, problem.pitch(radius) / 100, random);
  return centers;
}

}  // namespace

Packing make_start(const Context& context, const Sites& sites, Start kind, std::size_t count,
                   double radius, Random& random, Work& work) {
  const Problem& problem = context.problem;
  // A few balls in a large sheet come to rest long before a crystal is cut for all of it.
  const bool worth_a_cut =
      cutting_work(problem, radius) < millisecond + 100 * problem.measuring_work(count);
  Centers centers;
  if (kind == Start::symmetric && !context.survey.symmetries.empty()) {
    centers = symmetric(context, sites, count, problem.pitch(radius), random, work);
  } else if (kind == Start::crystal && worth_a_cut) {
    centers = crystal(problem, count, radius, random, work);
  } else if (kind == Start::aligned && worth_a_cut) {
    centers = aligned(context, count, radius, random, work);
  }
  if (4 * centers.size() < 3 * count || 2 * centers.size() > 3 * count) {
    centers = sites.scatter(count, random, work);
  }
  return {radius, std::move(centers)};
}

}  // namespace orbpack
