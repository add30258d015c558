#pragma once

#include <span>

#include "orbpack/body.h"
#include "orbpack/cut_plan.h"

// The flat parts of a design, whatever its files are. Lengths are millimetres.

namespace orbpack {

/// One kind of flat part, as a file or a host shows it.
struct FlatPart {    // NOLINT(bugprone-exception-escape): TopoDS_Shape has no noexcept move.
  std::string name;  ///< Of its solid, block or group; empty when there is none.
  /// A solid's has most of its pockets on top. A drawing's is where and as it was drawn.
  Profile profile;
  std::optional<double> thickness = {};
  std::size_t quantity = 1;
  std::size_t number = 1;  ///< Of its first copy among the file's solids or drawn parts, from 1.
  std::optional<Body> body = {};  ///< That copy, if it is a solid.
  Pose frame = Pose::Identity();  ///< As FlatShape::frame.
  /// How the profile differs from what was designed, as sentences that call the part "it".
  std::vector<std::string> notices = {};
  /// Tells solids of one profile apart. It is the integral of x xᵀ over the faces that the profile
  /// does not show, such as chamfers, where x is a point of the solid with a 1 appended.
  Eigen::Matrix4d unseen_faces = Eigen::Matrix4d::Zero();
};

/// A solid that is no flat part.
struct LeftOut {
  std::string name;
  std::size_t number;
};

struct FlatParts {
  std::vector<FlatPart> parts;
  std::vector<LeftOut> left_out = {};
  std::vector<std::string> notices = {};  ///< What was joined, dropped or assumed in reading.
};

/// Each body that is flat, however it stands, as a part of its own.
FlatParts flat_parts(std::span<const Body> bodies);

/// The same for a host's shape. Its flat faces, or else its edges, are read as a drawing if it has
/// no solid. Throws InputError.
FlatParts flat_parts(const TopoDS_Shape& shape);

/// Makes one kind of the parts that can stand for each other: solids that are equal in any pose,
/// and drawn parts that are equal when they turn by this rule, or lie face down if they may `flip`.
std::vector<FlatPart> count_equal(std::vector<FlatPart> parts, const Turn& turn, bool flip);

/// Whether a body of this `width` and diagonal `size` is as thick as a plate. It may be thinner
/// by the rounding of a drawing's numbers, but thicker only by that of a computer's.
inline bool is_as_thick(double width, double thickness, double size) {
  return width >= 0.999 * thickness - 1e-6 * size && width <= thickness + 1e-6 * size;
}

/// The body as it would lie in a plate that is this thick, if it has two plane sides that far
/// apart. It need not look like a flat part: a cube will do. Its own z is up if that can be.
std::optional<FlatShape> flat_shape(const Body& body, double thickness);

/// The same with its notices, and with `up` as the z axis of its frame, to about 1e-4.
std::optional<FlatPart> flat_part(const Body& body, double thickness, const Vec3& up);

/// What a pose in the plane does to a flat solid. A reflection turns it over.
Pose lifted(const Pose2& pose, double thickness);

/// A solid from z = 0 up, with its pockets, or a face if there is no thickness.
TopoDS_Shape make_shape(const Profile& profile, std::optional<double> thickness);

}  // namespace orbpack
