#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "orbpack/errors.h"
#include "orbpack/mesh.h"

namespace orbpack {

/// The refusal of a shape that is a mere sheet, or has a hole too large to mend.
class NotClosed : public InputError {
 public:
  using InputError::InputError;
};

/// What a shape is read for, which decides what becomes of its openings. Where it leaves doubt,
/// a container is taken smaller and any other larger.
enum class Role {
  container,  ///< Small holes get lids. A shape that stays open is refused with NotClosed.
  obstacle,   ///< Small holes get lids. A shape may stay open.
  vessel,     ///< A shape may stay open, and a single sheet gets no lid, however narrow its neck.
  part,       ///< Small holes get lids. A shape that stays open is refused with NotClosed.
};

inline bool may_stay_open(Role role) { return role == Role::obstacle || role == Role::vessel; }

struct MendedMesh {
  /// Welded. If it is closed, its triangles face outward.
  Mesh mesh;
  /// Where it is still open, as "it is not closed: ..."; nothing if it is closed.
  std::optional<std::string> opening = {};
  /// A sentence for each kind of fault that was mended.
  std::vector<std::string> notices = {};
  /// Some bodies cut through each other, and could not be united.
  bool has_overlap = false;
};

/// Mends what is unambiguous in a mesh. Throws InputError, calling the mesh "it".
MendedMesh mend(const Mesh& mesh, Role role = Role::container);

/// The union of some solids, each with its own voids, less the negative ones. Each is mended first.
MendedMesh mend(std::span<const Mesh> solids, std::span<const Mesh> negatives, Role role);

/// Whether every edge of a welded mesh has an even number of triangles.
bool is_closed(const Mesh& mesh);

}  // namespace orbpack
