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

void expect_refusal(const TopoDS_Shape& shape, const char* cause) {
  EXPECT_THAT([&] { packing_of(shape); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)));
}

TopoDS_Shape grid_with(const TopoDS_Shape& extra, bool with_container) {
  Model model = grid_model(2);
  if (!with_container) model.container.reset();
  TopoDS_Shape compound = make_shape(model);
  BRep_Builder().Add(compound, extra);
  return compound;
}

TEST(PackingOf, RefusesWhatIsNoPacking) {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(1, 1, 1);
  expect_refusal(box, "no sphere solids");
  expect_refusal(BRepPrimAPI_MakeSphere(1, 3.0), "no sphere solids");
  expect_refusal(grid_with(box, true), "2 solids that are not spheres");
  expect_refusal(grid_with(BRepPrimAPI_MakeSphere(gp_Pnt(20, 0, 0), 2), false),
                 "ball 1 has 1 mm and ball 9 has 2 mm");
}

}  // namespace
}  // namespace orbpack::testing
