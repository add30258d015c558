#pragma once

#include <BRepAdaptor_Surface.hxx>
#include <functional>
#include <optional>

#include "orbpack/mesh.h"

namespace orbpack {

/// Where a triangle's corners are on the surface of its face.
using CornerParameters = std::array<gp_Pnt2d, 3>;

/// Is shown each triangle as it is added to the mesh, as that mesh's last.
using FacetWitness =
    std::function<void(const Mesh&, const BRepAdaptor_Surface&, const CornerParameters&)>;

/// The shape's faces as triangles that face the same way and share their vertices. Nothing if the
/// mesher passes over a face, which it does silently.
std::optional<Mesh> mesh_faces(const TopoDS_Shape& shape, double deflection, double angle,
                               const FacetWitness& witness = {});

/// A copy in which each face that closes on itself is two faces.
TopoDS_Shape split_closed_faces(const TopoDS_Shape& solid);

}  // namespace orbpack
