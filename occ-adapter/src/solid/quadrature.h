#pragma once

#include <array>
#include <span>

namespace orbpack {

struct GaussNode {
  double place;  ///< From 0 to 1.
  double weight;
};
using GaussRule = std::span<const GaussNode>;

// Gauss and Legendre's rules. That of n nodes is exact up to degree 2n - 1.

inline constexpr std::array<GaussNode, 1> gauss_1{{{0.5, 1}}};
inline constexpr std::array<GaussNode, 2> gauss_2{
    {{0.21132486540518712, 0.5}, {0.78867513459481288, 0.5}}};
inline constexpr std::array<GaussNode, 5> gauss_5{{{0.046910077030668004, 0.11846344252809454},
                                                   {0.23076534494715845, 0.23931433524968323},
                                                   {0.5, 0.28444444444444444},
                                                   {0.76923465505284155, 0.23931433524968323},
                                                   {0.95308992296933200, 0.11846344252809454}}};

}  // namespace orbpack
