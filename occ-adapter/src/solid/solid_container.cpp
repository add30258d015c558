#include "solid/solid_container.h"

#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>

#include "occt/topology.h"
#include "solid/edges.h"
#include "solid/face.h"
#include "solid/facing.h"
#include "solid/solids.h"

namespace orbpack {
namespace {

/// Its pieces are the faces' patches, then the arcs, then the corners.
class SolidWall final : public Wall {
 public:
  SolidWall(std::vector<Face> faces, Edges edges)
      : faces_(std::move(faces)), edges_(std::move(edges)) {
    for (const Face& face : faces_) {
      for (std::uint32_t i = 0; i < face.size(); ++i) patches_.push_back({&face, i});
    }
  }

  std::vector<Extent> extents() const override {
    std::vector<Extent> all;
    all.reserve(patches_.size() + edges_.arcs.size() + edges_.corners.size());
    for (const auto& [face, number] : patches_) all.push_back(face->extent(number));
    for (const Arc& arc : edges_.arcs) all.push_back(arc.extent);
    for (const Corner& corner : edges_.corners)
      all.push_back({Bounds(corner.point), corner.normals});
    return all;
  }

  void approach(std::uint32_t piece, const Vec3& x, Nearest& nearest) const override {
    if (piece < patches_.size()) {
      patches_[piece].face->approach(patches_[piece].number, x, nearest);
    } else if ((piece -= patches_.size()) < edges_.arcs.size()) {
      double local = 0;
      nearest.offer(x, edges_.arcs[piece].descend(x, local).point);
    } else {
      nearest.offer(x, edges_.corners[piece - edges_.arcs.size()].point);
    }
  }

  std::uint32_t delegate(std::uint32_t piece) const override {
    const bool shared = piece < patches_.size() && patches_[piece].face->is_elementary();
    return shared ? piece - patches_[piece].number : piece;
  }

  double touch(std::uint32_t piece, const Touching& touching, Vec2& hint) const override {
    if (piece < patches_.size()) {
      return patches_[piece].face->touch(patches_[piece].number, touching, hint);
    }
    piece -= patches_.size();
    if (piece < edges_.arcs.size()) return edges_.arcs[piece].touch(touching, hint.x());
    return edges_.corners[piece - edges_.arcs.size()].touch(touching);
  }

  bool pierce(std::uint32_t piece, const Line& line, std::vector<Hit>& hits) const override {
    return piece >= patches_.size() ||
           patches_[piece].face->pierce(patches_[piece].number, line, hits);
  }

  /// Newton's method on a free-form patch costs about three closed forms.
  double query_cost() const {
    const auto free_form = std::ranges::count_if(
        patches_, [](const FacePiece& piece) { return !piece.face->is_elementary(); });
    return 150 + 300 * double(free_form) / double(patches_.size());
  }

 private:
  struct FacePiece {
    const Face* face;
    std::uint32_t number;
  };

  std::vector<Face> faces_;
  std::vector<FacePiece> patches_;
  Edges edges_;
};

/// The faces of a solid, all turned outward, and their copies.
struct OutwardFaces {
  OutwardFaces(const TopoDS_Shape& solid, const Accuracy& accuracy, double doubt) {
    auto faces = parts_of<TopoDS_Face>(solid, TopAbs_FACE);
    for (const TopoDS_Face& face : faces) copies.emplace_back(face, accuracy, doubt);
    const std::vector<bool> inward = facing_inward(copies, doubt);
    BRep_Builder().MakeCompound(shape);
    for (std::size_t k = 0; k < faces.size(); ++k) {
      if (inward[k]) {
        faces[k].Reverse();
        copies[k].reverse();
      }
      BRep_Builder().Add(shape, faces[k]);
    }
  }

  TopoDS_Compound shape;
  std::vector<Face> copies;
};

/// Only the Gauss-Kronrod rule is exact on B-splines. It asks for a relative accuracy on each face,
/// and takes seconds on one that adds nothing; none does, measured from a slanted plane outside.
double signed_volume(const TopoDS_Shape& solid, const Bounds& box) {
  const Vec3 slant = Vec3(0.53, 0.31, 0.79).normalized();
  gp_Trsf centering;  // Far from the origin it loses digits.
  centering.SetTranslation(to_point(box.center()), gp::Origin());
  const gp_Pln floor(to_point(-box.sizes().norm() * slant), to_point(slant).XYZ());
  GProp_GProps mass;
  BRepGProp::VolumePropertiesGK(solid.Moved(centering), mass, floor, 1e-7, false, true);
  return mass.Mass();
}

Vec3 centroid(const TopoDS_Shape& solid) {
  GProp_GProps mass;
  BRepGProp::VolumeProperties(solid, mass, 1e-9);
  return to_vector(mass.CentreOfMass());
}

/// The axes of the largest flat face, along which a lattice is most likely to fit.
Eigen::Matrix3d main_axes(const TopoDS_Shape& solid) {
  Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();
  double largest = 0;
  for (const auto& face : parts_of<TopoDS_Face>(solid, TopAbs_FACE)) {
    const BRepAdaptor_Surface surface(face, false);
    if (surface.GetType() != GeomAbs_Plane) continue;
    GProp_GProps area;
    BRepGProp::SurfaceProperties(face, area);
    if (area.Mass() <= largest) continue;
    largest = area.Mass();
    const Vec3 x = to_vector(surface.Plane().XAxis().Direction());
    const Vec3 z = to_vector(surface.Plane().Axis().Direction());
    axes << x, z.cross(x), z;
  }
  return axes;
}

}  // namespace

std::shared_ptr<const Container> make_solid_container(const TopoDS_Shape& solid) {
  const Bounds box = loose_bounds(solid);
  const double size = box.sizes().norm();

  // Faces may miss each other by their edges' tolerance, though a large one is mostly caution.
  const Accuracy accuracy(box);
  const double gap = std::min(BRep_Tool::MaxTolerance(solid, TopAbs_EDGE), 1e-5 * size);
  const double doubt = std::max(gap, accuracy.trim);
  OutwardFaces faces(solid, accuracy, doubt);

  const double volume = signed_volume(faces.shape, box);
  if (!(volume > 1e-12 * std::pow(size, 3))) throw InputError("its faces enclose no volume");

  WallFacts facts{{}, volume, centroid(faces.shape), doubt};
  auto wall = std::make_unique<SolidWall>(std::move(faces.copies), Edges(faces.shape, accuracy));
  facts.traits.kind = "solid";
  facts.traits.frame.linear() = main_axes(solid);
  facts.traits.frame.translation() = facts.centroid;
  facts.traits.query_cost = wall->query_cost();
  return make_wall_container(std::move(wall), facts);
}

std::unique_ptr<const Wall> wall_of_faces(const TopoDS_Shape& shape) {
  const Accuracy accuracy(loose_bounds(shape));
  std::vector<Face> faces;
  TopoDS_Compound both_sides;  // A free edge can be nearest from either.
  BRep_Builder().MakeCompound(both_sides);
  for (const auto& face : parts_of<TopoDS_Face>(shape, TopAbs_FACE)) {
    faces.emplace_back(face, accuracy, accuracy.trim);
    BRep_Builder().Add(both_sides, face);
    BRep_Builder().Add(both_sides, face.Reversed());
  }
  return std::make_unique<SolidWall>(std::move(faces), Edges(both_sides, accuracy));
}

}  // namespace orbpack
