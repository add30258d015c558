#include "parts/material_check.h"

#include "core/containers/mesh/damage.h"
#include "parts/part_surface.h"
#include "support/refusal.h"

namespace orbpack::testing {
namespace {

/// Checks a stored mesh as if mending had made `solid` of it, and had set the rest aside.
void confirm_as(const Mesh& stored, const Mesh& solid) {
  const PartSurface surface({"", solid});
  confirm_material({"widget", stored}, together(surface.solid, stored), *surface.material);
}

TEST(MaterialCheck, FindsARoomThatMendingLostHoweverTheTrianglesAreTurned) {
  const Mesh bars = together(bar_of_cubes({0, 0, 0}, 0, 2), bar_of_cubes({1, 0, 0}, 0, 2));
  const Mesh ends = together(block({0, 0, 0}, {1, 1, 1}), block({2, 0, 0}, {1, 1, 1}));
  Points random;
  for (const auto fault : {round_to_single_precision, turn_some, double_all, lose_triangle}) {
    Mesh stored = bars;
    fault(stored, random);
    EXPECT_REFUSED(confirm_as(stored, ends), "the part 'widget': its triangles leave it unclear");
    EXPECT_NO_THROW(confirm_as(stored, block({0, 0, 0}, {3, 1, 1})));
  }
}

TEST(MaterialCheck, FindsATriangleThatMendingDropped) {
  const Mesh cube = block({0, 0, 0}, {1, 1, 1});
  const PartSurface surface({"", cube});
  const Mesh finned = together(cube, {{{0, 0, 0}, {1, 0, 0}, {0, -3, 0}}, {{0, 1, 2}}});
  EXPECT_REFUSED(confirm_material({"", finned}, surface.whole, *surface.material), ", -1, 0)");
  EXPECT_NO_THROW(confirm_as(finned, cube));
}

TEST(MaterialCheck, TellsTheInsideOfAFlaskFromAnOverlap) {
  const Mesh flask =
      lathed({{0, 0}, {10, 0}, {10, 20}, {0.2, 20}, {0.2, 19}, {9, 19}, {9, 1}, {0, 1}});
  Points random;
  for (const auto fault : {round_to_single_precision, turn_some, double_all}) {
    Mesh stored = flask;
    fault(stored, random);
    EXPECT_NO_THROW(confirm_as(stored, flask));
  }
  const Mesh core = lathed({{0, 19}, {9, 19}, {9, 1}, {0, 1}});
  EXPECT_REFUSED(confirm_as(together(flask, core), flask), "unclear");
}

}  // namespace
}  // namespace orbpack::testing
