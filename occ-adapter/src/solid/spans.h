#pragma once

#include <Adaptor2d_Curve2d.hxx>
#include <Adaptor3d_Curve.hxx>
#include <Adaptor3d_Surface.hxx>
#include <vector>

namespace orbpack {

// The ascending parameters, both ends included, between which a curve or surface is smooth.

std::vector<double> smooth_spans(const Adaptor3d_Curve& curve);
std::vector<double> smooth_spans(const Adaptor2d_Curve2d& curve);
std::vector<double> smooth_u_spans(const Adaptor3d_Surface& surface);
std::vector<double> smooth_v_spans(const Adaptor3d_Surface& surface);

/// The spans cut into equal parts: at least `each` to a span and `total` in all.
std::vector<double> subdivided(const std::vector<double>& spans, int each, int total);

}  // namespace orbpack
