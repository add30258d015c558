#include "pack/crystal/columns.h"

namespace orbpack {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
// In pitches. Wider cylinders have a crystal's core, and shells that merely touch waste room.
constexpr double widest = 2.5;
constexpr int twists = 600;

/// Rings of `strands` balls on a cylinder, each turned and raised from the last. With one strand
/// that is a helix.
struct Column {
  int strands = 1;
  double twist = 0;
  double rise = HUGE_VAL;
};

double squared_chord(double radius, double angle) {
  return std::pow(2 * radius * std::sin(angle / 2), 2);
}

double least_rise(double radius, double pitch, int strands, double twist) {
  double rise = 0;
  for (int rings = 1; rings * rise < pitch; ++rings) {
    const double across = squared_chord(radius, std::remainder(rings * twist, full_turn / strands));
    rise = std::max(rise, std::sqrt(std::max(0.0, pitch * pitch - across)) / rings);
  }
  return rise;
}

Column fullest_column(double radius, double pitch, double length) {
  Column best;
  const auto count = [&](const Column& it) {
    return it.strands * (std::floor(length / it.rise) + 1);
  };
  for (int strands = 1; strands == 1 || squared_chord(radius, full_turn / strands) >= pitch * pitch;
       ++strands) {
    for (int k = 1; k <= twists; ++k) {
      const double twist = full_turn / 2 / strands * k / twists;
      const Column column{strands, twist, least_rise(radius, pitch, strands, twist)};
      if (count(column) > count(best)) best = column;
    }
  }
  return best;
}

}  // namespace

Centers wound_columns(const Problem& problem, double radius, Work& work) {
  if (problem.traits.kind != "cylinder") return {};
  const double pitch = problem.pitch(radius);
  const double outermost = problem.traits.dimensions[0] - problem.clearance(radius);
  const double length = problem.traits.dimensions[1] - 2 * problem.clearance(radius);
  if (outermost > widest * pitch || outermost < 0 || length < 0) return {};
  Centers centers;
  for (int shell = 0; shell * pitch <= outermost; ++shell) {
    const double across = outermost - shell * pitch;
    const Column column = fullest_column(across, pitch, length);
    for (int ring = 0; ring == 0 || ring * column.rise <= length; ++ring) {
      const double z = (ring == 0 ? 0 : ring * column.rise) - length / 2;
      for (int strand = 0; strand < column.strands; ++strand) {
        const double angle = ring * column.twist + strand * full_turn / column.strands;
        centers.push_back(problem.traits.frame *
                          Vec3(across * std::cos(angle), across * std::sin(angle), z));
      }
    }
    work += twists * 1000.0 * (1 + across / pitch) + 50.0 * centers.size();
  }
  return centers;
}

}  // namespace orbpack
