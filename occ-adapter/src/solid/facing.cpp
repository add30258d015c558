#include "solid/facing.h"

#include <algorithm>

namespace orbpack {
namespace {

class Parity {
 public:
  Parity(std::span<const Face> faces, double doubt) : faces_(faces), doubt_(doubt) {
    for (const Face& face : faces) {
      Bounds& box = boxes_.emplace_back();
      for (std::size_t piece = 0; piece < face.size(); ++piece) box.extend(face.extent(piece).box);
    }
  }

  /// Whether a line that starts on the wall leads into the solid. Nothing if it grazes an edge.
  std::optional<bool> leads_in(const Line& line) const {
    const Vec3 inverse = reciprocal(line.direction);
    std::vector<Hit> hits;
    for (std::size_t f = 0; f < faces_.size(); ++f) {
      if (!meets(boxes_[f], line.origin, inverse)) continue;
      const std::ptrdiff_t before = std::ssize(hits);
      for (std::size_t piece = 0; piece < faces_[f].size(); ++piece) {
        if (!meets(faces_[f].extent(piece).box, line.origin, inverse)) continue;
        if (!faces_[f].pierce(piece, line, hits)) return std::nullopt;
      }
      // A face may report one place twice.
      std::ranges::sort(hits.begin() + before, hits.end(), {}, &Hit::t);
      const auto same = [&](Hit a, Hit b) { return a.sense == b.sense && b.t - a.t < doubt_; };
      hits.erase(std::unique(hits.begin() + before, hits.end(), same), hits.end());
    }
    const auto here =
        std::ranges::count_if(hits, [&](Hit hit) { return std::abs(hit.t) < doubt_; });
    if (here != 1 || hits.size() % 2 == 1) return std::nullopt;
    return std::ranges::count_if(hits, [&](Hit hit) { return hit.t >= doubt_; }) % 2 == 1;
  }

 private:
  std::span<const Face> faces_;
  double doubt_;
  std::vector<Bounds> boxes_;
};

}  // namespace

std::vector<bool> facing_inward(std::span<const Face> faces, double doubt) {
  // Odd numbers keep the lines off the seams and axes of regular shapes.
  constexpr std::array shares = {0.53, 0.29, 0.77, 0.41, 0.13, 0.67, 0.89};
  const Vec3 slant(0.1414, 0.0577, 0.1732);
  constexpr int clear_lead = 2;
  const Parity parity(faces, doubt);
  std::vector<bool> inward;
  for (const Face& face : faces) {
    int votes = 0;
    for (std::size_t k = 0; k < shares.size() && std::abs(votes) < clear_lead; ++k) {
      const std::optional<Line> out = face.outward_line(shares[k]);
      if (!out) continue;
      const auto in =
          parity.leads_in({out->origin, (out->direction + shares[k] * slant).normalized()});
      if (in) votes += *in ? 1 : -1;
    }
    inward.push_back(votes > 0);
  }
  return inward;
}

}  // namespace orbpack
