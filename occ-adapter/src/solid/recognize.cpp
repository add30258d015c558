#include "solid/recognize.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <algorithm>

#include "occt/topology.h"
#include "solid/fit.h"
#include "solid/spans.h"

// Each kind is fitted to samples of the wall, and then judged by its distance from all of them. A
// closed wall that lies on the wall of a convex shape is the whole of it.

namespace orbpack {
namespace {

/// The misfit, as a share of the least dimension, that is still worth an exact container. It comes
/// off the radius, while the general oracle would lose nothing.
constexpr double largest_misfit = 1e-5;
/// A misfit below this share of the largest dimension is the rounding of a file's numbers.
constexpr double rounding_misfit = 2e-10;
/// Between the samples the misfit may be somewhat larger than at them.
constexpr double misfit_allowance = 1.5;
/// No host needs this many faces for one of the four kinds.
constexpr std::size_t most_faces = 500;

// Samples along each parameter: no bump fits between those of one polynomial span.
constexpr int samples_per_span = 6;
constexpr int samples_per_range = 7;

void sample_face(const TopoDS_Face& face, WallSamples& samples) {
  const BRepAdaptor_Surface surface(face);
  const auto us = subdivided(smooth_u_spans(surface), samples_per_span, samples_per_range);
  const auto vs = subdivided(smooth_v_spans(surface), samples_per_span, samples_per_range);
  const BRepTopAdaptor_FClass2d trim(face, Precision::PConfusion());
  for (std::size_t i = 1; i < us.size(); ++i) {
    for (std::size_t j = 1; j < vs.size(); ++j) {
      const gp_Pnt2d uv((us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2);
      if (trim.Perform(uv) == TopAbs_OUT) continue;
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface.D1(uv.X(), uv.Y(), point, du, dv);
      samples.points.push_back(to_vector(point));
      samples.normals.push_back(to_vector(du.Crossed(dv)).normalized());
    }
  }
}

/// Points of the edges. They catch a face so narrow that it got no samples of its own.
std::vector<Vec3> edge_samples(const TopoDS_Shape& solid) {
  std::vector<Vec3> points;
  for (const auto& edge : parts_of<TopoDS_Edge>(solid, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(edge) || edge.Orientation() == TopAbs_REVERSED) continue;
    const BRepAdaptor_Curve curve(edge);
    for (const double t : subdivided(smooth_spans(curve), 2, samples_per_range)) {
      points.push_back(to_vector(curve.Value(t)));
    }
  }
  return points;
}

double misfit(const Container& container, const std::vector<Vec3>& points) {
  double worst = 0;
  for (const Vec3& p : points) worst = std::max(worst, std::abs(container.distance(p)));
  return worst;
}

}  // namespace

std::shared_ptr<const Container> recognize(const TopoDS_Shape& solid) {
  const auto faces = parts_of<TopoDS_Face>(solid, TopAbs_FACE);
  if (faces.size() > most_faces) return nullptr;
  WallSamples samples;
  for (const TopoDS_Face& face : faces) sample_face(face, samples);
  if (samples.points.empty()) return nullptr;
  const std::vector<Vec3> rims = edge_samples(solid);

  for (const auto fitter : {fit_sphere, fit_box, fit_cylinder, fit_ellipsoid}) {
    const std::optional<Fit> fit = fitter(samples);
    if (!fit) continue;
    auto exact = fit->make(fit->dimensions, {fit->pose, 0});
    const double off = misfit(*exact, samples.points);
    // An edge is often an approximation of where its faces meet, so it adds no deviation.
    const double allowed = largest_misfit * fit->dimensions.minCoeff();
    if (off > allowed || misfit(*exact, rims) > allowed) continue;
    if (off <= rounding_misfit * fit->dimensions.maxCoeff()) return exact;
    return fit->make(fit->dimensions, {fit->pose, misfit_allowance * off});
  }
  return nullptr;
}

}  // namespace orbpack
