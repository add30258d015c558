#include "profile/features.h"

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <numbers>

#include "occt/points.h"
#include "profile/slope.h"

namespace orbpack::profiling {
namespace {

/// Of a cylinder or a cone.
Feature feature_about(const gp_Ax1& axis, const BRepAdaptor_Surface& surface, const Vec3& up) {
  constexpr double slight = 0.01;
  const Vec3 along = to_vector(axis.Direction());
  const double u = surface.FirstUParameter();
  const auto from_axis = [&](double v) -> Vec3 {
    const Vec3 x = to_vector(surface.Value(u, v)) - to_vector(axis.Location());
    return x - x.dot(along) * along;
  };
  const double first = surface.FirstVParameter(), last = surface.LastVParameter();
  const double middle = (first + last) / 2;
  const bool is_hollow = outward_normal(surface, {u, middle}).dot(from_axis(middle)) < 0;
  // Many programs write a hole as two halves.
  const bool is_hole = is_hollow && surface.LastUParameter() - u > std::numbers::pi - slight;
  if (along.cross(up).norm() > slight || surface.GetType() == GeomAbs_Cylinder) {
    if (!is_hole) return Feature::rounding;
    return std::abs(along.dot(up)) < slight ? Feature::edge_hole : Feature::slanted_hole;
  }
  if (!is_hole) return Feature::chamfer;
  const bool is_pointed = std::min(from_axis(first).norm(), from_axis(last).norm()) < slight;
  return is_pointed ? Feature::drill_point : Feature::countersink;
}

}  // namespace

Feature feature_of(const TopoDS_Face& face, const Vec3& up, bool spans) {
  const BRepAdaptor_Surface surface(face);
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      return spans ? Feature::mitre : Feature::chamfer;
    case GeomAbs_Cylinder:
      return feature_about(surface.Cylinder().Axis(), surface, up);
    case GeomAbs_Cone:
      return feature_about(surface.Cone().Axis(), surface, up);
    case GeomAbs_Sphere:
    case GeomAbs_Torus:
      return Feature::rounding;
    default:
      return Feature::slanted_facets;
  }
}

Eigen::Matrix4d moments_of(const TopoDS_Face& face) {
  GProp_GProps mass;
  BRepGProp::SurfaceProperties(face, mass);
  const gp_Mat about_center = mass.MatrixOfInertia();
  Eigen::Matrix3d inertia;
  inertia << to_vector(about_center.Column(1)), to_vector(about_center.Column(2)),
      to_vector(about_center.Column(3));
  const Eigen::Vector4d center = to_vector(mass.CentreOfMass()).homogeneous();
  Eigen::Matrix4d moments = mass.Mass() * center * center.transpose();
  moments.topLeftCorner<3, 3>() += inertia.trace() / 2 * Eigen::Matrix3d::Identity() - inertia;
  return moments;
}

}  // namespace orbpack::profiling
