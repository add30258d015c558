#include "space/sheet.h"

#include "occt/topology.h"
#include "orbpack/wall/sheet.h"
#include "solid/solid_container.h"

namespace orbpack::space {

std::shared_ptr<const Container> sheet_oracle(const Body& body) {
  if (const auto* mesh = std::get_if<Mesh>(&body.geometry)) return make_sheet(*mesh);
  return about("the sheet", [&] {
    return make_sheet(wall_of_faces(std::get<TopoDS_Shape>(body.geometry)), "solid");
  });
}

}  // namespace orbpack::space
