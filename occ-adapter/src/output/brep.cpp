#include <BRepTools.hxx>

#include "occt/failure.h"
#include "orbpack/model_files.h"

namespace orbpack {

void write_brep(std::ostream& out, const Model& model) {
  const TopoDS_Shape shape = make_shape(model);
  or_throw("the model cannot be written as BREP", [&] {
    out << "DBRep_DrawableShape\n";  // DRAW's `restore` needs it, and other readers pass over it.
    // The first version of the format, without triangles, is the one that every reader knows.
    BRepTools::Write(shape, out, false, false, TopTools_FormatVersion_VERSION_1);
  });
}

}  // namespace orbpack
