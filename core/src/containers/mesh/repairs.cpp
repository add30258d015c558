#include "containers/mesh/repairs.h"

#include <fmt/format.h>

namespace orbpack {
namespace {

/// A smaller move, as such a share, is the rounding of single precision and worth no notice.
constexpr double unnoticed_move = 3e-7;

/// A larger share of the area than this is no stray fin, and may be the wall of a body that is
/// lost.
constexpr double unnoticed_in_air = 0.02;

}  // namespace

Repairs& Repairs::operator+=(const Repairs& more) {
  moved = std::max(moved, more.moved);
  copies += more.copies;
  junctions += more.junctions;
  holes += more.holes;
  spares += more.spares;
  inner_cells += more.inner_cells;
  is_united |= more.is_united;
  has_overlap |= more.has_overlap;
  has_doubtful_void |= more.has_doubtful_void;
  return *this;
}

std::vector<std::string> notices_of(const Repairs& repairs, Role role) {
  std::vector<std::string> notices;
  const auto tell = [&](std::size_t count, std::string_view one, std::string_view many) {
    if (count == 1) notices.emplace_back(one);
    if (count > 1) notices.push_back(fmt::format("{} {}", count, many));
  };
  if (repairs.moved > unnoticed_move) {
    notices.push_back(
        fmt::format("cracks in the mesh of up to {:.1g} of its size were closed", repairs.moved));
  }
  tell(repairs.copies, "a doubled triangle of the mesh was dropped",
       "doubled triangles of the mesh were dropped");
  tell(repairs.junctions, "a T-junction of the mesh was stitched",
       "T-junctions of the mesh were stitched");
  tell(repairs.holes, "a small hole in the mesh got a lid", "small holes in the mesh got lids");
  tell(repairs.spares, "a triangle of the mesh encloses nothing, but nothing may cross it",
       "triangles of the mesh enclose nothing, but nothing may cross them");
  if (repairs.is_united) {
    notices.emplace_back(
        role == Role::container
            ? "bodies of the mesh that touch or overlap were united; nothing may cross the walls "
              "between them"
            : "bodies of the mesh that touch or overlap were united");
  }
  if (role == Role::container) {
    tell(repairs.inner_cells, "a cell of the mesh may be a void among the others, and stays empty",
         "cells of the mesh may be voids among the others, and stay empty");
  } else {
    tell(repairs.inner_cells, "a cell of the mesh may be a void among the others, but was filled",
         "cells of the mesh may be voids among the others, but were filled");
  }
  if (repairs.has_overlap) {
    notices.push_back(fmt::format(
        "bodies of the mesh that overlap could not be united, so {}the volume is not exact",
        role == Role::part ? "" : "their overlap stays empty and "));
  }
  if (repairs.has_doubtful_void) {
    notices.emplace_back(
        "open components were joined, and a shell that then lies inside another was taken for a "
        "void");
  }
  if (repairs.in_air > unnoticed_in_air) {
    notices.push_back(fmt::format(
        "{:.0f}% of the mesh's area has air on both sides, so the volume may be too small",
        100 * repairs.in_air));
  }
  return notices;
}

}  // namespace orbpack
