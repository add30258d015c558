#include <gmock/gmock.h>

#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>

#include "models.h"
#include "orbpack/errors.h"

namespace orbpack::testing {
namespace {

void expect_round_trip(const Model& model) {
  const Packing packing = read_step_packing(StepFile(step_text(model)).path);
  EXPECT_EQ(packing.radius, model.packing.radius);
  EXPECT_EQ(packing.radii, model.packing.radii);
  EXPECT_EQ(packing.centers, model.packing.centers);
}

TEST(ReadStepPacking, FindsTheBallsOfEveryKindOfModel) {
  const Body sphere{"", BRepPrimAPI_MakeSphere(gp_Pnt(1.5, 1.5, 1.5), 9).Shape()};
  for (const int side : {1, 2}) {
    Model model = grid_model(side);
    for (const std::optional<Body>& container : {model.container, {sphere}, {}}) {
      model.container = container;
      for (const bool cavities : {false, true}) {
        model.cavities = cavities && container;
        model.halves = side == 2;
        expect_round_trip(model);
      }
    }
  }
}

TEST(ReadStepPacking, FindsEachBallsRadius) {
  for (const bool repeating : {false, true}) {
    Model model = mixed_model(2, repeating);
    expect_round_trip(model);
    model.cavities = true;
    expect_round_trip(model);
    model.cavities = false;
    model.container.reset();
    expect_round_trip(model);
  }
}

void expect_refusal(const TopoDS_Shape& shape, const char* cause) {
  EXPECT_THAT([&] { packing_of(shape); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)));
}

TopoDS_Shape grid_with(const TopoDS_Shape& extra) {
  TopoDS_Shape compound = make_shape(grid_model(2));
  BRep_Builder().Add(compound, extra);
  return compound;
}

TEST(PackingOf, RefusesWhatIsNoPacking) {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(1, 1, 1);
  expect_refusal(box, "no sphere solids");
  expect_refusal(BRepPrimAPI_MakeSphere(1, 3.0), "no sphere solids");
  expect_refusal(grid_with(box), "2 solids that are not spheres");
}

}  // namespace
}  // namespace orbpack::testing
