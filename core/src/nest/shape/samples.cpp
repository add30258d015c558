#include "nest/shape/samples.h"

#include <algorithm>
#include <map>

#include "containers/mesh/triangle.h"
#include "run/random.h"

namespace orbpack::nesting {
namespace {

/// In radians. A curved face's own edges bend by less.
constexpr double sharp_bend = 0.5;
constexpr std::size_t expected_points = 4000;

// The least distance from earlier points, in spacings.
constexpr double at_corner = 0.4;
constexpr double on_sharp_edge = 0.7;
constexpr double on_curved_face = 1.3;
constexpr double on_flat_face = 2.5;

struct Tip {
  Vec3 at;
  Vec3 pull;  ///< The sum of the directions of its sharp edges.
};

/// The points where sharp edges do not simply run on, the most pointed first.
std::vector<Tip> corners_of(const std::vector<Ridge>& ridges) {
  std::map<std::array<double, 3>, Vec3> pulls;
  for (const auto& [from, to, bend, inward] : ridges) {
    if (bend < sharp_bend) continue;
    for (const auto& [end, other] : {std::pair(from, to), {to, from}}) {
      pulls.try_emplace({end.x(), end.y(), end.z()}, Vec3::Zero()).first->second +=
          (other - end).normalized();
    }
  }
  std::vector<Tip> pointed;
  for (const auto& [at, pull] : pulls) {
    if (pull.norm() > sharp_bend / 4) pointed.push_back({Vec3(at.data()), pull});
  }
  std::ranges::stable_sort(pointed, std::greater(), [](const Tip& tip) { return tip.pull.norm(); });
  return pointed;
}

/// Less the field's own error, so that a ball never touches before its body does.
Ball ball_at(const DistanceField& field, const Vec3& x) {
  return {x, -field.distance(x) - 0.2 * field.cell()};
}

}  // namespace

Sampler::Sampler(const Bounds& box, double spacing)
    : box_(box), spacing_(spacing), taken_(box, spacing, expected_points) {}

void Sampler::offer(const Vec3& x, double spacings) {
  const double reach = spacings * spacing_;
  if (taken_.distance_to_nearest(x, reach) >= 0.999 * reach) taken_.add(x);
}

void Sampler::add_ridges(const std::vector<Ridge>& ridges) {
  for (const Tip& tip : corners_of(ridges)) offer(tip.at, at_corner);
  const std::vector<Ridge> pieces = in_pieces(ridges, spacing_ / 3);
  for (const bool sharp : {true, false}) {
    for (const Ridge& piece : pieces) {
      if (sharp == (piece.bend >= sharp_bend))
        offer(piece.to, sharp ? on_sharp_edge : on_curved_face);
    }
  }
}

void Sampler::add_faces(const Mesh& mesh) {
  Random random(0);
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle triangle(mesh, t);
    const double tries = triangle.normal().norm() / (2 * spacing_ * spacing_);
    for (int left = static_cast<int>(tries + random.uniform()); left > 0; --left) {
      const double out = std::sqrt(random.uniform());
      const Vec3 base = triangle.b + random.uniform() * (triangle.c - triangle.b);
      offer(triangle.a + out * (base - triangle.a), on_flat_face);
    }
  }
}

std::vector<Ball> inner_balls(const DistanceField& field, const Bounds& box, std::size_t least,
                              std::size_t most) {
  constexpr int tries = 20'000;
  constexpr std::size_t most_candidates = 4000;
  Random random(0);
  std::vector<Ball> candidates;
  for (int k = 0; k < tries && candidates.size() < most_candidates; ++k) {
    const Ball ball = ball_at(field, random.in(box));
    if (ball.radius > 0.3 * field.cell()) candidates.push_back(ball);
  }
  if (candidates.empty()) return {};
  std::ranges::stable_sort(candidates, std::greater(), &Ball::radius);
  std::erase_if(candidates, [smallest = candidates[0].radius / 4](const Ball& ball) {
    return ball.radius < smallest;
  });

  // Any farther apart, in radii, and a wall could pass between two balls.
  constexpr double sparsest = 2.4;
  std::vector<Ball> balls;
  for (double spread = 1;; spread *= 1.1) {
    balls.clear();
    for (const Ball& ball : candidates) {
      const auto crowds = [&](const Ball& other) {
        return (ball.center - other.center).norm() < spread * other.radius;
      };
      if (std::ranges::none_of(balls, crowds)) balls.push_back(ball);
      if (balls.size() > most) break;
    }
    if (balls.size() <= (spread < sparsest ? least : most)) return balls;
  }
}

std::vector<Ball> tip_balls(const DistanceField& field, const std::vector<Ridge>& ridges,
                            std::size_t most) {
  std::vector<Ball> balls;
  for (const auto& [at, pull] : corners_of(ridges)) {
    for (int cells = 2; cells <= 8 && balls.size() < most; ++cells) {
      const Ball ball = ball_at(field, at + cells * field.cell() * pull.normalized());
      if (ball.radius < 0.6 * field.cell()) continue;
      balls.push_back(ball);
      break;
    }
  }
  return balls;
}

std::vector<Vec3> spread_out(std::span<const Vec3> points, std::size_t count) {
  std::vector<Vec3> chosen;
  std::vector<double> squared(points.size(), HUGE_VAL);
  for (std::size_t next = 0; chosen.size() < std::min(count, points.size());) {
    chosen.push_back(points[next]);
    for (std::size_t k = 0; k < points.size(); ++k) {
      squared[k] = std::min(squared[k], (points[k] - chosen.back()).squaredNorm());
    }
    next = std::ranges::max_element(squared) - squared.begin();
  }
  return chosen;
}

}  // namespace orbpack::nesting
