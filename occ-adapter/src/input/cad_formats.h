#pragma once

#include <optional>
#include <string>

#include "solid/solids.h"

namespace orbpack {

/// What a CAD file holds.
struct Assembly {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  /// A part that is kept in another file.
  struct Reference {  // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
    std::string file;
    TopoDS_Shape place;  ///< The empty compound that stands for it in `shape`.
  };

  TopoDS_Shape shape;
  Names names = {};
  /// The millimetres in one of the shape's units, if the file tells.
  std::optional<double> unit = {};
  std::vector<Reference> references = {};
  std::vector<std::string> notices = {};
};

// Each takes a whole file's bytes, prints nothing and leaves OpenCASCADE's settings as they were.
// Each throws InputError, with a message that calls the file "it", or Standard_Failure.

Assembly parse_step(std::string bytes);
Assembly parse_iges(std::string bytes);
/// Text or binary.
Assembly parse_brep(std::string bytes);

}  // namespace orbpack
