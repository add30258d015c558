#include "output/report/solids_picture.h"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "orbpack/errors.h"
#include "orbpack/measures.h"
#include "orbpack/nest_model.h"

namespace orbpack::report {
namespace {

/// As a good printer's 300 to the inch.
constexpr double pixels_per_mm = 12;
/// What is drawn in about a second. Finer parts are coarsened.
constexpr double most_drawn_triangles = 3e6;

std::string base64(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    std::uint32_t group = 0;
    for (std::size_t k = 0; k < 3; ++k) group = group << 8 | (k < count ? bytes[i + k] : 0);
    for (std::size_t k = 0; k < 4; ++k)
      text += k <= count ? digits[group >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

/// For each pixel, the nearest surface. Its coordinates are pixels: right, down and toward the eye.
class DepthBuffer {
 public:
  struct Surface {
    float nearness = -std::numeric_limits<float>::infinity();
    Eigen::Vector3f normal = Eigen::Vector3f::Zero();
    int copy = -1;
    std::uint32_t kind = 0;
  };

  explicit DepthBuffer(const Eigen::Array2i& size) : size_(size), surfaces_(size.prod()) {}

  void cover(std::array<Vec3, 3> corners, Surface surface) {
    const Vec3 across = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
    if (across.z() >= 0) return;  // It faces away, since y points down.
    std::ranges::sort(corners, {}, [](const Vec3& corner) { return corner.y(); });
    const auto& [top, middle, bottom] = corners;
    for (int y = first_from(top.y(), 1); y < first_from(bottom.y(), 1); ++y) {
      Vec3 left = at_height(top, bottom, y);
      Vec3 right = y < middle.y() ? at_height(top, middle, y) : at_height(middle, bottom, y);
      if (left.x() > right.x()) std::swap(left, right);
      for (int x = first_from(left.x(), 0); x < first_from(right.x(), 0); ++x) {
        surface.nearness = std::lerp(left.z(), right.z(), (x - left.x()) / (right.x() - left.x()));
        Surface& nearest = surfaces_[y * size_.x() + x];
        if (surface.nearness > nearest.nearness) nearest = surface;
      }
    }
  }

  std::vector<std::uint8_t> png() const {
    std::vector<std::array<std::uint8_t, 4>> pixels;
    pixels.reserve(surfaces_.size());
    for (int y = 0; y < size_.y(); ++y) {
      for (int x = 0; x < size_.x(); ++x) pixels.push_back(color(x, y));
    }
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = size_.x();
    image.height = size_.y();
    image.format = PNG_FORMAT_RGBA;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::vector<std::uint8_t> bytes(size);
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
      throw OutputError(fmt::format("its picture cannot be encoded: {}", image.message));
    }
    bytes.resize(size);
    return bytes;
  }

 private:
  int first_from(double place, int axis) const {
    return static_cast<int>(std::clamp<double>(std::ceil(place), 0, size_[axis]));
  }

  static Vec3 at_height(const Vec3& from, const Vec3& to, double y) {
    return from + (y - from.y()) / (to.y() - from.y()) * (to - from);
  }

  const Surface& at(int x, int y) const {
    return surfaces_[std::min(y, size_.y() - 1) * size_.x() + std::min(x, size_.x() - 1)];
  }

  /// Whether a line runs between two neighbors: a part ends there, or has an edge or a step.
  static bool parted(const Surface& first, const Surface& second) {
    constexpr float smooth = 0.82F;  // The cosine of 35°.
    constexpr float step = 2;
    if (first.copy != second.copy) return true;
    return first.copy >= 0 &&
           (first.normal.dot(second.normal) < smooth ||
            std::abs(first.nearness - second.nearness) * first.normal.z() > step);
  }

  std::array<std::uint8_t, 4> color(int x, int y) const {
    const Surface& here = at(x, y);
    if (parted(here, at(x + 1, y)) || parted(here, at(x, y + 1))) return {25, 25, 25, 255};
    if (here.copy < 0) return {};
    const Eigen::Vector3f lamp = Eigen::Vector3f(-0.35F, -0.6F, 0.72F).normalized();
    const double light = 0.5 + 0.6 * std::max(0.0F, lamp.dot(here.normal));
    const auto base = kind_color(here.kind);
    const auto lit = [&](int i) {
      return static_cast<std::uint8_t>(255 * std::min(1.0, light * base[i]));
    };
    return {lit(0), lit(1), lit(2), 255};
  }

  Eigen::Array2i size_;
  std::vector<Surface> surfaces_;
};

}  // namespace

/// Moves each vertex to the first one in its cell of a grid, and drops the triangles that collapse.
SolidsPicture::Facets SolidsPicture::facets_of(const Mesh& mesh, double cell) {
  Facets facets;
  std::map<std::array<double, 3>, std::uint32_t> cells;
  std::vector<std::uint32_t> kept;
  for (const Vec3& x : mesh.vertices) {
    const Vec3 key = cell > 0 ? Vec3((x / cell).array().floor()) : x;
    const auto [entry, added] = cells.emplace(std::array{key.x(), key.y(), key.z()}, cells.size());
    if (added) facets.mesh.vertices.push_back(x);
    kept.push_back(entry->second);
  }
  for (const auto& [a, b, c] : mesh.triangles) {
    if (kept[a] == kept[b] || kept[b] == kept[c] || kept[c] == kept[a]) continue;
    facets.mesh.triangles.push_back({kept[a], kept[b], kept[c]});
    const Vec3& corner = mesh.vertices[a];
    facets.normals.push_back(
        (mesh.vertices[b] - corner).cross(mesh.vertices[c] - corner).normalized());
  }
  return facets;
}

SolidsPicture::SolidsPicture(std::span<const Mesh> parts, std::span<const PlacedPart> placements)
    : placements_(placements) {
  double triangles = 0;
  for (const PlacedPart& placed : placements) triangles += parts[placed.part].triangles.size();
  const double share = most_drawn_triangles / placements.size();
  for (const Mesh& mesh : parts) {
    const Bounds box = bounds_of(mesh.vertices);
    // A part's area is about twice the square of its diagonal, and a cell holds two triangles.
    const bool coarsen = triangles > most_drawn_triangles && mesh.triangles.size() > share;
    kinds_.push_back(facets_of(mesh, coarsen ? 2 * box.diagonal().norm() / std::sqrt(share) : 0));
  }
}

std::string SolidsPicture::draw(const View& view) const {
  Area area;
  for (const auto& [kind, pose] : placements_) {
    for (const Vec3& x : kinds_[kind].mesh.vertices) area.extend(view.project(pose * x));
  }
  if (area.isEmpty()) return "";
  constexpr int rim = 2;
  const Point corner = area.min().array() - rim / pixels_per_mm;
  const Eigen::Array2i size = (pixels_per_mm * area.sizes()).cast<int>().array() + 2 * rim + 1;

  DepthBuffer buffer(size);
  Eigen::Matrix3d to_view;
  to_view << view.right.transpose(), -view.up.transpose(), view.toward_eye().transpose();
  std::vector<Vec3> points;
  int copy = 0;
  for (const auto& [kind, pose] : placements_) {
    const auto& [mesh, normals] = kinds_[kind];
    points.clear();
    for (const Vec3& own : mesh.vertices) {
      const Vec3 x = pose * own;
      const Point place = view.project(x) - corner;
      points.emplace_back(pixels_per_mm * Vec3(place.x(), place.y(), view.nearness(x)));
    }
    const Eigen::Matrix3d turn = to_view * pose.linear();
    for (std::size_t i = 0; i < normals.size(); ++i) {
      const auto [a, b, c] = mesh.triangles[i];
      buffer.cover({points[a], points[b], points[c]},
                   {0, (turn * normals[i]).cast<float>(), copy, static_cast<std::uint32_t>(kind)});
    }
    ++copy;
  }
  return fmt::format(
      "<image x=\"{:.3f}\" y=\"{:.3f}\" width=\"{:.3f}\" height=\"{:.3f}\" "
      "xlink:href=\"data:image/png;base64,{}\"/>\n",
      corner.x(), corner.y(), size.x() / pixels_per_mm, size.y() / pixels_per_mm,
      base64(buffer.png()));
}

}  // namespace orbpack::report
