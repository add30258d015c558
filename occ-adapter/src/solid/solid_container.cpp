#include "solid/solid_container.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

#include "occt/topology.h"
#include "solid/edges.h"
#include "solid/face.h"
#include "solid/facing.h"
#include "solid/shells.h"

namespace orbpack {
namespace {

/// The outward areas of a closed wall add up to nothing. Loose tolerances leave about 1e-4 of its
/// surface; this share is a face that is trimmed wrongly, or a wall that twists through itself.
constexpr double largest_imbalance = 5e-3;

/// Its pieces are the faces' patches, then the arcs, then the corners.
class SolidWall final : public Wall {
 public:
  SolidWall(std::vector<Face> faces, Edges edges, const Vec3& apex)
      : faces_(std::move(faces)), edges_(std::move(edges)) {
    for (const Face& face : faces_) {
      for (std::uint32_t i = 0; i < face.size(); ++i) {
        const Integrals integrals = face.integrals(i, apex);
        patches_.push_back({&face, i, integrals.area});
        integrals_ += integrals;
      }
    }
  }

  const Integrals& integrals() const { return integrals_; }

  std::vector<Extent> extents() const override {
    std::vector<Extent> all;
    all.reserve(patches_.size() + edges_.arcs.size() + edges_.corners.size());
    for (const FacePiece& patch : patches_) all.push_back(patch.face->extent(patch.number));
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

  bool winds() const override { return true; }

  Vec3 area(std::uint32_t piece) const override {
    return piece < patches_.size() ? patches_[piece].area : Vec3::Zero();
  }

  double solid_angle(std::uint32_t piece, const Vec3& x) const override {
    return piece < patches_.size() ? patches_[piece].face->solid_angle(patches_[piece].number, x)
                                   : 0;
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
    Vec3 area;
  };

  std::vector<Face> faces_;
  std::vector<FacePiece> patches_;
  Edges edges_;
  Integrals integrals_;
};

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
  OutwardFaces outward(solid);
  const Vec3 apex = outward.box.center();
  auto wall = std::make_unique<SolidWall>(std::move(outward.copies),
                                          Edges(compound(outward.faces), outward.accuracy), apex);
  const Integrals& sums = wall->integrals();
  if (outward.overlap || sums.area.norm() > largest_imbalance * sums.surface) {
    throw NotClosed(
        "its faces do not fit together: they share their edges, but leave a gap or pass through "
        "each other");
  }
  if (!(sums.volume > 1e-12 * std::pow(outward.box.sizes().norm(), 3))) {
    throw InputError("its faces enclose no volume");
  }

  WallFacts facts{{}, sums.volume, apex + sums.moment / sums.volume, outward.doubt};
  facts.traits.kind = "solid";
  facts.traits.frame.linear() = main_axes(solid);
  facts.traits.frame.translation() = facts.centroid;
  facts.traits.query_cost = wall->query_cost();
  return make_wall_container(std::move(wall), facts);
}

std::unique_ptr<const Wall> wall_of_faces(const TopoDS_Shape& shape) {
  const Accuracy accuracy(loose_bounds(shape));
  std::vector<Face> faces;
  std::vector<TopoDS_Shape> both_sides;  // A free edge can be nearest from either.
  for (const auto& face : parts_of<TopoDS_Face>(shape, TopAbs_FACE)) {
    faces.emplace_back(face, accuracy, accuracy.trim);
    both_sides.insert(both_sides.end(), {face, face.Reversed()});
  }
  return std::make_unique<SolidWall>(std::move(faces), Edges(compound(both_sides), accuracy),
                                     Vec3::Zero());
}

}  // namespace orbpack
