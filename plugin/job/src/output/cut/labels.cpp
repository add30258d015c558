#include "output/cut/labels.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

#include "orbpack/polygon.h"
#include "support/text.h"

namespace orbpack::job {
namespace {

/// The box that a line of text stays within in any usual font, if its capitals are 1 high.
Vec2 text_box(std::string_view utf8) {
  constexpr double letter = 1.1;
  constexpr double wide_letter = 1.5;  // Letters of three bytes and more are mostly East Asian.
  constexpr double padding = 0.5;
  constexpr double with_tails_and_accents = 1.8;
  double width = padding;
  for (const char c : utf8) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0) == 0x80) continue;
    const bool wide = byte >= 0xE0 || std::string_view("MWmw@%").find(c) != std::string_view::npos;
    width += wide ? wide_letter : letter;
  }
  return {width, with_tails_and_accents};
}

/// Half the side of the largest square about the origin that the line from a to b stays out of.
double square_distance(const Vec2& a, const Vec2& b) {
  double least = std::min(a.lpNorm<Eigen::Infinity>(), b.lpNorm<Eigen::Infinity>());
  // Between its ends, the line can first touch the square only at a corner.
  for (const double slope : {-1.0, 1.0}) {
    const double from = a.y() - slope * a.x();
    const double to = b.y() - slope * b.x();
    if (from * to >= 0) continue;
    least = std::min(least, std::abs(a.x() + from / (from - to) * (b.x() - a.x())));
  }
  return least;
}

/// Where a label may stand: in a profile, off its pockets, and across none of its lines.
class LabelRoom {
 public:
  explicit LabelRoom(Profile profile) : profile_(std::move(profile)) {
    constexpr double fineness = 2e-4;  // Of the part's size, for the chords of its arcs.
    const double tolerance = fineness * bounds_of(profile_.region).sizes().norm();
    const auto add = [&](Loop path, bool closed, Chords chords) {
      if (path.empty()) return;
      if (!closed) path.back().bulge = 0;
      std::ranges::copy(segments_of(polygon_loop(polygon_of(path, tolerance, chords)), closed),
                        std::back_inserter(lines_));
    };
    for (const Loop& loop : profile_.region) add(loop, true, Chords::inside);
    for (const Pocket& pocket : profile_.pockets) {
      for (const Loop& loop : pocket.region) add(loop, true, Chords::outside);
    }
    for (const Mark& mark : profile_.marks) add(mark.path, mark.closed, Chords::on_arc);
  }

  /// The text as tall as it fits at one of the angles, within these sizes.
  std::optional<Label> fit(const std::string& text, std::span<const double> angles,
                           LabelSizes sizes) const {
    constexpr double clearly = 1.15;  // An angle must gain this much over those before it.
    std::optional<Label> best;
    for (const double angle : angles) {
      // In these coordinates, the box of a text of height h is a square of side 2 h.
      const Eigen::Matrix2d to_part =
          Eigen::Rotation2Dd(angle).matrix() * (text_box(text) / 2).asDiagonal();
      const Cell found = largest_square(to_part, sizes);
      if (found.room <= sizes.least) continue;
      best = {text, to_part * found.center, std::min(found.room, sizes.tallest), angle};
      sizes.least = clearly * found.room;
      if (sizes.least >= sizes.tallest) break;
    }
    return best;
  }

 private:
  struct Cell {
    Vec2 center;
    double half;  ///< Of its side.
    double room;  ///< The `square_distance` at its center, negative where no label may be.

    double most_room() const { return room + half; }
    bool operator<(const Cell& other) const { return most_room() < other.most_room(); }
  };

  bool is_free(const Vec2& x) const {
    const auto holds = [&](const Pocket& pocket) { return contains(pocket.region, x); };
    return contains(profile_.region, x) && std::ranges::none_of(profile_.pockets, holds);
  }

  /// Branch and bound over a quadtree, as for a pole of inaccessibility.
  Cell largest_square(const Eigen::Matrix2d& to_part, const LabelSizes& sizes) const {
    constexpr double near_enough = 1.1;
    constexpr int most_splits = 1000;  // A thin frame takes a few hundred.
    const Eigen::Matrix2d to_square = to_part.inverse();
    std::vector<Segment> lines;
    Bounds2 box;
    for (const Segment& line : lines_) {
      lines.push_back({to_square * line.from, to_square * line.to});
      box.extend(lines.back().from);
    }
    const auto cell_at = [&](const Vec2& x, double half) {
      double room = HUGE_VAL;
      for (const Segment& line : lines) {
        room = std::min(room, square_distance(line.from - x, line.to - x));
      }
      return Cell{x, half, is_free(to_part * x) ? room : -room};
    };

    Cell best = cell_at(box.center(), box.sizes().maxCoeff() / 2);
    const double enough = std::min(sizes.tallest, box.sizes().minCoeff() / 2 / near_enough);
    std::priority_queue<Cell> cells;
    cells.push(best);
    for (int split = 0; split < most_splits && best.room < enough; ++split) {
      const Cell cell = cells.top();
      cells.pop();
      if (cell.most_room() <= std::max(sizes.least, near_enough * best.room)) break;
      for (const Vec2& way : {Vec2(-1, 1), Vec2(1, 1), Vec2(-1, -1), Vec2(1, -1)}) {
        const Cell quarter = cell_at(cell.center + cell.half / 2 * way, cell.half / 2);
        if (quarter.room > best.room) best = quarter;
        cells.push(quarter);
      }
    }
    return best;
  }

  Profile profile_;
  std::vector<Segment> lines_;
};

/// Along the part, across it, and along its longest side.
std::vector<double> label_angles(const Region& region) {
  const double along = -grain_angle(region);
  const Vec2 side = std::ranges::max(segments_of(region), {}, &Segment::length).tangent(0.5);
  return {along, along + std::numbers::pi / 2, std::atan2(side.y(), side.x())};
}

}  // namespace

std::optional<Label> label_of(const CutPart& part, std::size_t number, const LabelSizes& sizes) {
  const std::vector<double> angles = label_angles(part.profile.region);
  const std::string alone = std::to_string(number);
  const LabelRoom clear(part.profile);
  for (const std::string& text : {fmt::format("{} {}", number, printable(part.name)), alone}) {
    if (auto label = clear.fit(text, angles, sizes)) return label;
  }
  return LabelRoom({part.profile.region}).fit(alone, angles, {0, sizes.tallest});
}

Label moved_label(const Pose2& pose, Label label) {
  constexpr double rounding = 1e-6;
  const Vec2 way = pose.linear() * Vec2(std::cos(label.angle), std::sin(label.angle));
  label.center = pose * label.center;
  label.angle = std::atan2(way.y(), way.x());
  label.angle -= std::numbers::pi * std::round(label.angle / std::numbers::pi - rounding);
  return label;
}

}  // namespace orbpack::job
