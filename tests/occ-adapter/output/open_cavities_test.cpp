#include "orbpack/open_cavities.h"

#include "models.h"
#include "orbpack/periodic.h"
#include "orbpack/shapes.h"

namespace orbpack::testing {
namespace {

TEST(OpenCavities, LeaveTheBoxLessItsBalls) {
  // The first ball cuts off a corner, in which the last one lies; the second crosses one face.
  const auto box = make_box({20, 20, 20});
  const Packing bed =
      mixed_packing({{7.5, 7.5, 7.5}, {-9, 0, 1}, {0, 0, 0}, {9.95, 9.95, 9.95}}, {4, 2, 3, 0.04});
  Model model;
  model.packing = with_images(*box, bed, {true, true, true});
  model.container = Body{"box", make_solid(*box)};
  model.cavities = true;
  const Model open = with_open_cavities(model, box->bounds());
  EXPECT_EQ(open.packing.centers, std::vector<Vec3>{Vec3::Zero()});

  const TopoDS_Shape shape = make_shape(open);
  EXPECT_TRUE(is_valid(shape));
  EXPECT_EQ(pieces_of(shape, TopAbs_SOLID).size(), 2);
  EXPECT_NEAR(volume_of(shape), box->volume() - ball_volume(bed), 1e-4);
}

}  // namespace
}  // namespace orbpack::testing
