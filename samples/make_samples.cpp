// Writes the sample solids as STEP files into the current folder.

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <fstream>
#include <iostream>

#include "orbpack/errors.h"
#include "orbpack/model_files.h"
#include "orbpack/shapes.h"

namespace {

using namespace orbpack;

/// The ball of a valve, 16 mm across, with its bore and the slot for its stem.
TopoDS_Shape valve_ball() {
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(8);
  const TopoDS_Shape bore = BRepPrimAPI_MakeCylinder(gp_Ax2({0, -10, 0}, gp::DY()), 4, 20);
  const TopoDS_Shape slot = BRepPrimAPI_MakeBox(gp_Pnt(-10, -1, 6), gp_Pnt(10, 1, 10));
  return BRepAlgoAPI_Cut(BRepAlgoAPI_Cut(ball, bore).Shape(), slot);
}

void write(const std::string& name, const TopoDS_Shape& solid) {
  Model model;
  model.container = Body{name, solid};
  model.halves = true;
  std::ofstream out(name + ".step", std::ios::binary);
  write_step(out, model);
  if (!out.flush()) throw OutputError("cannot write " + name + ".step");
}

}  // namespace

int main() try {
  // The paper's two ellipsoids, times ten.
  write("ellipsoid", make_solid(*make_ellipsoid({10, 7, 8})));
  write("spheroid", make_solid(*make_ellipsoid({10, 10, 7.5})));
  // A length of round bar, standing on the table.
  write("billet", BRepPrimAPI_MakeCylinder(40, 50));
  write("valve-ball", valve_ball());
} catch (const std::exception& error) {
  std::cerr << "make-samples: " << error.what() << '\n';
  return 1;
}
