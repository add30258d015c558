// Writes the sample solids as STEP files, and tables of parts, into the current folder.

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <fstream>
#include <gp_Quaternion.hxx>
#include <iostream>
#include <vector>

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

/// A jar with a shoulder and an open neck, 80 mm across and 100 mm high.
TopoDS_Shape jar() {
  BRepBuilderAPI_MakePolygon section;
  for (const auto& [radius, z] : std::initializer_list<std::array<double, 2>>{{0, 0},
                                                                              {40, 0},
                                                                              {40, 72},
                                                                              {29, 88},
                                                                              {29, 100},
                                                                              {26, 100},
                                                                              {26, 87},
                                                                              {37, 71},
                                                                              {37, 4},
                                                                              {0, 4}}) {
    section.Add(gp_Pnt(radius, 0, z));
  }
  section.Close();
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(section.Wire()), gp::OZ());
}

/// The blank less the tools, with no edges left within a face.
TopoDS_Shape drilled(const TopoDS_Shape& blank, std::initializer_list<TopoDS_Shape> tools) {
  TopoDS_Shape shape = blank;
  for (const TopoDS_Shape& tool : tools) shape = BRepAlgoAPI_Cut(shape, tool);
  ShapeUpgrade_UnifySameDomain unifier(shape);
  unifier.Build();
  return std::get<TopoDS_Shape>(bodies_of(unifier.Shape()).front().geometry);
}

TopoDS_Shape fused(const TopoDS_Shape& first, const TopoDS_Shape& second) {
  return BRepAlgoAPI_Fuse(first, second);
}

TopoDS_Shape block(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high); }

// Flat parts, for a plate of this thickness.
constexpr double plate = 3;

TopoDS_Shape disk(double x, double y, double radius) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2({x, y, 0}, gp::DZ()), radius, plate);
}

/// A ring that is 60 mm across, with four bolt holes.
TopoDS_Shape flange() {
  return drilled(disk(0, 0, 30), {disk(0, 0, 18), disk(24, 0, 2.5), disk(0, 24, 2.5),
                                  disk(-24, 0, 2.5), disk(0, -24, 2.5)});
}

/// A bar with round ends, and holes 40 mm apart.
TopoDS_Shape link_bar() {
  const TopoDS_Shape bar = block({0, -6, 0}, {40, 6, plate});
  return drilled(fused(fused(bar, disk(0, 0, 6)), disk(40, 0, 6)), {disk(0, 0, 3), disk(40, 0, 3)});
}

/// A corner plate with arms of 55 mm and a rounded inner corner.
TopoDS_Shape gusset() {
  return drilled(block({0, 0, 0}, {55, 55, plate}),
                 {disk(29, 29, 15), block({14, 29, 0}, {60, 60, plate}),
                  block({29, 14, 0}, {60, 60, plate}), disk(7, 47, 2.5), disk(47, 7, 2.5)});
}

/// A length of angle iron, with a hole in one leg.
TopoDS_Shape bracket() {
  return drilled(block({0, 0, 0}, {30, 16, 22}),
                 {block({plate, -1, plate}, {31, 17, 23}), disk(20, 8, 3.5)});
}

/// A part of an assembly. A second copy is half a turn about the y axis from the first.
struct Member {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  const char* name;
  TopoDS_Shape solid;
  int copies;
};

/// A wall cabinet, 600 wide, 720 high and 320 deep, of 18 mm boards with a back of 6 mm.
std::vector<Member> cabinet() {
  const auto bore = [](double x, double y, double z, double diameter, double depth) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2({x, y, z}, gp::DY()), diameter / 2, depth).Shape();
  };
  // Its edges lie 6 deep in the grooves of the four boards around it.
  const TopoDS_Shape back = block({-288, 302, -348}, {288, 308, 348});
  const auto dado = [](double z) { return block({-288, 0, z}, {0, 320, z + 18}); };
  const TopoDS_Shape side = drilled(block({-300, 0, -360}, {-282, 320, 360}),
                                    {dado(-360), dado(-126), dado(108), dado(342), back});
  const TopoDS_Shape bottom = drilled(block({-288, 0, -360}, {288, 320, -342}), {back});
  const TopoDS_Shape shelf = block({-288, 0, -126}, {288, 302, -108});
  // Two cups for concealed hinges, and a hole for the knob's screw.
  const TopoDS_Shape door = drilled(
      block({-298.5, -20, -358}, {-1.5, -2, 358}),
      {bore(-276, -14, -260, 35, 12), bore(-276, -14, 260, 35, 12), bore(-40, -20, 0, 5, 18)});
  const TopoDS_Shape knob = drilled(
      fused(bore(-40, -36, 0, 12, 16), BRepPrimAPI_MakeSphere(gp_Ax2({-40, -44, 0}, gp::DY()), 14)),
      {});
  return {{"Side", side, 2},   {"Top and bottom", bottom, 2},
          {"Shelf", shelf, 2}, {"Door", door, 2},
          {"Back", back, 1},   {"Knob", knob, 2}};
}

void write(const std::string& name, const TopoDS_Shape& solid) {
  Model model;
  model.container = Body{name, solid};
  model.halves = true;
  std::ofstream out(name + ".step", std::ios::binary);
  write_step(out, model);
  if (!out.flush()) throw OutputError("cannot write " + name + ".step");
}

void write_assembly(const std::string& name, const std::vector<Member>& members) {
  const Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const TDF_Label assembly = shapes->NewShape();
  TDataStd_Name::Set(assembly, name.c_str());
  gp_Trsf half_turn;
  half_turn.SetRotation(gp_Quaternion(0, 1, 0, 0));
  for (const Member& member : members) {
    const TDF_Label part = shapes->AddShape(member.solid, false);
    TDataStd_Name::Set(part, member.name);
    for (int copy = 0; copy < member.copies; ++copy) {
      const TopLoc_Location place(copy == 0 ? gp_Trsf() : half_turn);
      TDataStd_Name::Set(shapes->AddComponent(assembly, part, place), member.name);
    }
  }
  shapes->UpdateAssemblies();

  STEPCAFControl_Writer writer;
  Interface_Static::SetIVal("write.surfacecurve.mode", 0);  // They would double the file's size.
  if (!writer.Perform(document, (name + ".step").c_str()))
    throw OutputError("cannot write " + name + ".step");
}

}  // namespace

int main() try {
  // The paper's two ellipsoids, times ten.
  write("ellipsoid", make_solid(*make_ellipsoid({10, 7, 8})));
  write("spheroid", make_solid(*make_ellipsoid({10, 10, 7.5})));
  // A length of round bar, standing on the table.
  write("billet", BRepPrimAPI_MakeCylinder(40, 50));
  write("jar", jar());
  write("valve-ball", valve_ball());
  write("bracket", bracket());
  // The parts of order.csv.
  write("flange", flange());
  write("gusset", gusset());
  write("link", link_bar());
  write("washer", drilled(disk(0, 0, 8), {disk(0, 0, 4)}));
  std::ofstream("order.csv")
      << "file,quantity\nflange.step,5\ngusset.step,6\nlink.step,10\nwasher.step,20\n";
  write_assembly("cabinet", cabinet());
  std::ofstream("bookcase.csv") << "name,length,width,thickness,quantity,grain\n"
                                   "side,1800,300,18,2,length\n"
                                   "shelf,764,300,18,6,length\n"
                                   "plinth,764,80,18,1,\n";
} catch (const std::exception& error) {
  std::cerr << "make-samples: " << error.what() << '\n';
  return 1;
}
