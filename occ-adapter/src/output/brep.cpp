#include <BRepTools.hxx>

#include "occt/failure.h"
#include "orbpack/nest_model.h"

namespace orbpack {
namespace {

void write_shape(std::ostream& out, const TopoDS_Shape& shape) {
  or_throw("the model cannot be written as BREP", [&] {
    out << "DBRep_DrawableShape\n";  // DRAW's `restore` needs it, and other readers pass over it.
    // The first version of the format, without triangles, is the one that every reader knows.
    BRepTools::Write(shape, out, false, false, TopTools_FormatVersion_VERSION_1);
  });
}

}  // namespace

void write_brep(std::ostream& out, const Model& model) { write_shape(out, make_shape(model)); }

void write_brep(std::ostream& out, const NestModel& model) { write_shape(out, make_shape(model)); }

}  // namespace orbpack
